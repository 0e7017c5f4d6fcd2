"""Saves three frames in the ways that NumPy and pandas offer. Run it in this folder."""
import numpy as np
import pandas as pd

llrs = np.array([[1, -2, 0, 100], [-7, 3, 5, -1], [0, 0, -128, 2]])
frame = pd.DataFrame(llrs.astype(float))

for dtype in ("<f2", "<f4", ">f8", "i1", ">i2", "<i8"):
    np.save(dtype.replace("<", "little-").replace(">", "big-") + ".npy", llrs.astype(dtype))
np.save("fortran.npy", np.asfortranarray(llrs.astype("f4")))
np.save("flat.npy", llrs.ravel().astype("f4"))
with open("one-by-one.npy", "wb") as out:
    for row in llrs:
        np.save(out, row.astype("f4"))
llrs.astype("<f4").tofile("raw.f32")
llrs.astype("i1").tofile("raw.i8")
np.savetxt("savetxt.txt", llrs, header="LLRs")
np.savetxt("savetxt-column.txt", llrs.ravel(), fmt="%g")
open("print.txt", "w").write(str(llrs))
frame.to_csv("pandas.csv")
pd.read_csv("pandas.csv").to_csv("pandas-twice.csv")
pd.read_csv("pandas-twice.csv").to_csv("pandas-thrice.csv", sep=";")
frame.to_csv("pandas-no-index.csv", index=False)
frame.to_csv("pandas-no-header.csv", header=False)
frame.to_csv("pandas-utf16.tsv", sep="\t", encoding="utf-16", decimal=",")
frame.add_prefix("llr").to_csv("pandas-named.csv", sep=";", decimal=",", index_label="frame")
frame.to_string("pandas-print.txt")
pd.Series(llrs.ravel()).to_csv("pandas-series.csv")
