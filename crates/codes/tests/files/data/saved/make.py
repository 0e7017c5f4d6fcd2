"""Saves one matrix in the ways that NumPy, pandas and SciPy offer. Run it in this folder."""
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

h = np.array([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
frame, sparse = pd.DataFrame(h), scipy.sparse.coo_matrix(h)
named = pd.DataFrame(h, index=["c0", "c1", "c2"], columns=[f"bit {j}" for j in range(7)])
edges = pd.DataFrame({"row": sparse.row, "col": sparse.col})

np.savetxt("savetxt.txt", h, header="H")
np.savetxt("savetxt-packed.txt", h, fmt="%d", delimiter="")
np.save("bool.npy", h.astype(bool))
np.save("fortran-big-endian.npy", np.asfortranarray(h.astype(">f8")))
np.save("transposed.npy", h.T.astype("u1"))
open("print.txt", "w").write(str(h))
open("repr-wrapped.txt", "w").write(np.array_repr(h.astype("f4"), max_line_width=28))
frame.to_csv("pandas.csv")
pd.read_csv("pandas.csv").to_csv("pandas-twice.csv")
pd.read_csv("pandas-twice.csv").to_csv("pandas-thrice.csv", sep=";")
frame.to_csv("pandas-no-index.csv", index=False)
frame.to_csv("pandas-no-header.csv", header=False)
frame.to_csv("pandas-utf16.tsv", sep="\t", encoding="utf-16")
frame.astype(bool).to_csv("pandas-bool.csv", encoding="utf-8-sig")
frame.astype(float).to_csv("pandas-decimal-comma.csv", sep=";", decimal=",")
frame.T.to_csv("pandas-transposed.csv")
frame.reset_index().to_csv("pandas-reset-index.csv", index=False)
frame.to_string("pandas-print.txt")
named.to_csv("pandas-named.csv", quoting=1)
named.reset_index(drop=True).to_csv("pandas-named-columns.csv")
pd.DataFrame(h, index=named.index).to_csv("pandas-named-rows.csv")
edges.to_csv("pandas-edges.csv")
edges.assign(data=1).to_csv("pandas-triplets.csv", index=False)
scipy.io.mmwrite("scipy-integer.mtx", sparse)
scipy.io.mmwrite("scipy-unsigned.mtx", sparse.astype("u8"))
scipy.io.mmwrite("scipy-real.mtx", sparse.astype(float))
scipy.io.mmwrite("scipy-pattern.mtx", sparse, field="pattern")
scipy.io.mmwrite("scipy-array.mtx", h.astype(float))
