"""Prints what statsmodels finds in a table of series (a row each): Granger tests, then model checks."""
import itertools
import sys
import warnings

import numpy as np
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.ar_model import AutoReg, ar_select_order
from statsmodels.tsa.stattools import grangercausalitytests, kpss


def main(path: str, order: int) -> None:
    series = np.loadtxt(path)
    for x, y in itertools.permutations(series, 2):
        tests, (restricted, full, _) = grangercausalitytests(np.c_[y, x], [order], verbose=False)[order]
        print(float(np.log(restricted.ssr / full.ssr)), float(tests["ssr_ftest"][1]))
    for x in series:
        box = acorr_ljungbox(AutoReg(x, order).fit().resid, [order + 20], model_df=order)
        bic_order = len(ar_select_order(x, 30, ic="bic").ar_lags)
        print(float(kpss(x, "ct", nlags="legacy")[0]), float(box.lb_pvalue.iloc[0]), bic_order)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    main(sys.argv[1], int(sys.argv[2]))
