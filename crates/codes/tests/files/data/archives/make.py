"""Saves one matrix as .mat and .npz files, in the ways that SciPy and NumPy offer. Run it in this folder."""
import numpy as np
import scipy.io
import scipy.sparse

h = np.array([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
rows, shifts = scipy.sparse.csr_matrix(h), np.array([[1, -1, 0, 2], [0, 2, -1, 1]])
others = {"n": 7, "title": "Hamming", "ber": np.full((2, 2), 0.25), "message": np.array([1, 0, 1, 1])}

scipy.io.savemat("dense.mat", {"H": h.astype(float)})
scipy.io.savemat("logical.mat", {"H": h.astype(bool)}, do_compression=True)
scipy.io.savemat("sparse.mat", {"H": rows.astype(float)}, do_compression=True)
scipy.io.savemat("sparse-logical.mat", {"H": rows.astype(bool)})
scipy.io.savemat("workspace.mat", {**others, "H": h.astype("i2")}, do_compression=True)
scipy.io.savemat("struct.mat", {"code": {"n": 7, "H": rows.astype(float)}})
for layout in ("csr", "csc", "coo"):
    scipy.sparse.save_npz(f"{layout}.npz", rows.asformat(layout))
np.savez("parts.npz", data=rows.data, indices=rows.indices, indptr=rows.indptr, shape=rows.shape)
np.savez("savez.npz", h)
np.savez_compressed("workspace.npz", **others, H=h.astype(bool))

several = {"H": h, "Hz": h[::-1], "shifts": shifts}
scipy.io.savemat("../several.mat", several, do_compression=True)
np.savez_compressed("../several.npz", **several)
