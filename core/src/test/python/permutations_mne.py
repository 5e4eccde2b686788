"""MNE-Python's tests of two tables of epochs: prints t and p of the first, then mass, from, to and p of the two."""
import sys

import mne
import numpy as np
from scipy import stats

mne.set_log_level("ERROR")
a, b = (np.loadtxt(path) for path in sys.argv[1:3])
t, p, _ = mne.stats.permutation_t_test(a, 5000, seed=0)
print(t[np.abs(t).argmax()], p.min())
t, clusters, p, _ = mne.stats.permutation_cluster_test(
    [a, b],
    stats.t.isf(0.025, len(a) + len(b) - 2),
    5000,
    tail=0,
    stat_fun=lambda x, y: mne.stats.ttest_ind_no_p(x, y, equal_var=False),
    seed=0,
)
times = max((np.arange(t.size)[cluster] for cluster in clusters), key=lambda cluster: abs(t[cluster].sum()))
print(t[times].sum(), times[0], times[-1] + 1, p.min())
