#!/usr/bin/python3
"""`heschl responses` at its defaults with MNE-Python: the numeric reference and the speed baseline.

Follows docs/responses.md, for a simulated data set: one BrainVision run a person, jittered events, no bad channels. It
resamples first, and gives more than 1,000 permutations only to the sites that need them.
"""
import argparse
from pathlib import Path
from typing import Callable

import mne
import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from mne.stats import fdr_correction, permutation_cluster_test, permutation_t_test, ttest_ind_no_p
from scipy import fft, stats

Array = np.ndarray
BANDS = [(70, 99), (101, 119), (121, 149)]
DISTANCES = [0.11, 0.23, 0.40, 0.57, 0.79, 1]
FIRST_DRAWS = 1000


def traces(header: Path, onsets: Array, jobs: int) -> tuple[list[str], float, dict[str, Array]]:
    """The channels' names, the rate, and each signal from -0.5 to 1 s, shaped [trial, channel, time]."""
    raw = mne.io.read_raw_brainvision(header, preload=True)
    step = fft.next_fast_len(max(1, int(raw.info["sfreq"] / 160)), real=True)
    decim = 2 if step % 2 == 0 else step
    if step > decim:
        raw.resample(raw.info["sfreq"] * decim / step, npad="auto", n_jobs=jobs)
    rate = raw.info["sfreq"] / decim
    events = np.c_[np.round(onsets * raw.info["sfreq"]), np.zeros((len(onsets), 2))].astype(int)

    def cut(signal: mne.io.BaseRaw) -> Array:
        reach = np.ceil(rate / 2) / rate
        return mne.Epochs(signal, events, None, -reach, np.floor(rate / 2) / rate + reach, None, decim=decim).get_data()

    gamma = 0
    for low, high in BANDS:
        ramp = (high - low) / 3
        band = raw.copy().filter(low + ramp, high - ramp, l_trans_bandwidth=ramp, h_trans_bandwidth=ramp, n_jobs=jobs)
        amplitude = cut(band.apply_hilbert(envelope=True, n_jobs=jobs))
        gamma = gamma + amplitude / np.median(amplitude.mean(2), axis=0)[:, None]
    evoked = cut(raw.filter(None, 32, h_trans_bandwidth=16, n_jobs=jobs))
    return raw.ch_names, rate, dict(evoked=1e6 * evoked, high_gamma=gamma)


def flips(ranks: Array, interval: float, parts: int, draws: int) -> tuple[float, float]:
    n, times = ranks.shape
    blocks = min(128, n // max(1, min(int(np.ceil(3 / interval)), n // 40)))
    parts = min(parts, times)
    sums = np.add.reduceat(ranks, np.arange(blocks) * n // blocks)
    sums = np.add.reduceat(sums, -(-np.arange(parts) * times // parts), axis=1)
    t, p, _ = permutation_t_test(sums, draws, seed=0, verbose="error")
    return np.abs(t).max(), p.min()


def responds(x: Array, window: Array, baseline: Array, interval: float, parts: int, draws: int) -> tuple[float, float]:
    lags = np.floor(np.outer([-1, 1], DISTANCES).ravel() * window[0] + 0.5).astype(int)
    t, p = flips(sum(np.sign(x[:, window] - x[:, window + lag]) for lag in lags), interval, parts, draws)
    if p <= 0.05:
        ranks = sum(np.sign(x[:, window] - x[:, [i]]) for i in baseline[np.arange(8) * len(baseline) // 8])
        from_baseline = flips(ranks, interval, parts, FIRST_DRAWS)[1]
        p = from_baseline if from_baseline > 0.05 else p
    return t, p


def welch(a: Array, b: Array) -> Array:
    return ttest_ind_no_p(a, b, equal_var=False)


def differs(a: Array, b: Array, draws: int) -> tuple[float, float]:
    threshold = stats.t.isf(0.025, len(a) + len(b) - 2)
    # With tail=0 MNE keeps each shuffle's largest signed mass, which about halves p. So it is given the size of t.
    _, clusters, p, _ = permutation_cluster_test(
        [a, b], threshold, draws, 1, lambda x, y: np.abs(welch(x, y)), seed=0, verbose="error"
    )
    t = welch(a, b)
    return max((t[c].sum() for c in clusters), key=abs, default=0), min(p, default=1)


def tested(test: Callable, cases: list[tuple], jobs: int) -> tuple[Array, Array, Array]:
    """Each case's statistic, p and q. The kth smallest p needs a kth of the draws that the smallest does."""
    found = np.array(Parallel(jobs)(delayed(test)(*case, FIRST_DRAWS) for case in cases))
    draws = max(20_000, 100 * len(cases)) // (1 + np.argsort(np.lexsort((-np.abs(found[:, 0]), found[:, 1]))))
    again = np.flatnonzero((found[:, 1] < 0.05) & (draws > FIRST_DRAWS))
    for i, result in zip(again, Parallel(jobs)(delayed(test)(*cases[i], int(draws[i])) for i in again)):
        found[i] = result
    return *found.T, fdr_correction(found[:, 1])[1]


def typical(x: Array, labels: Array) -> Array:
    ranges = np.ptp(x, axis=1)
    usual = np.maximum(np.median(ranges), pd.Series(ranges).groupby(labels).transform("median").to_numpy())
    return ranges <= usual + 6 * stats.median_abs_deviation(ranges, scale="normal")


def peaks(means: Array, rate: float) -> Array:
    """The amplitude, peak time and onset of each row, to the nearest sample."""
    size = np.abs(means)
    top = size.argmax(1)
    onset = (size >= size.max(1, keepdims=True) / 2).argmax(1)
    return np.array([means[np.arange(len(means)), top], 1000 * top / rate, 1000 * onset / rate])


def describe(x: Array, unit: str, rate: float, responsive: bool) -> dict:
    def shown(mean: Array) -> Array:
        return 20 * np.log10(1 + mean) if unit == "dB" else mean

    row = dict(n_trials=len(x), unit=unit, mean_amplitude=shown(x.mean(0)).mean())
    row.update(zip(["amplitude", "peak_ms", "onset_ms"], peaks(shown(x.mean(0, keepdims=True)), rate)[:, 0]))
    row["reliability"] = np.corrcoef(shown(x[::2].mean(0)), shown(x[1::2].mean(0)))[0, 1]
    if responsive:
        counts = np.random.default_rng(0).multinomial(len(x), np.full(len(x), 1 / len(x)), 960)
        ends = np.percentile(peaks(shown(counts @ x / len(x)), rate), [2.5, 97.5], axis=1).T.ravel()
        row.update(zip("amplitude_low amplitude_high peak_low_ms peak_high_ms onset_low_ms onset_high_ms".split(), ends))
    return row


def analyse(header: Path, jobs: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    events = pd.read_csv(str(header).replace("_ieeg.vhdr", "_events.tsv"), sep="\t")
    labels, interval = events.trial_type.to_numpy(), np.median(np.diff(events.onset))
    names, rate, signals = traces(header, events.onset.to_numpy(), jobs)
    zero = int(np.ceil(rate / 2))
    window, baseline = zero + np.arange(int(rate / 2) + 1), np.arange(zero - round(0.2 * rate), zero)
    keys, responses, changes, sides = [], [], [], []
    for c, name in enumerate(names):
        for signal, values in signals.items():
            x, evoked = values[:, c], signal == "evoked"
            kept = typical(x[:, baseline[0] : window[-1] + 1], labels) if evoked else np.full(len(x), True)
            level = x[kept][:, baseline].mean(1, keepdims=True)
            change = (x[kept][:, window] - level) / (1 if evoked else level.mean())
            keys.append(dict(participant=header.name.split("_")[0], site=name, signal=signal))
            responses.append((x, window, baseline, interval, 256 if evoked else 16))
            changes.append((change, "µV" if evoked else "dB"))
            sides.append(tuple(change[labels[kept] == label] for label in np.unique(labels)))
    t, p, q = tested(responds, responses, jobs)
    sites = pd.DataFrame(key | describe(*change, rate, each <= 0.05) for key, change, each in zip(keys, changes, q))
    sites = sites.assign(t=t, p=p, q=q, responsive=(q <= 0.05).astype(int))
    mass, p, q = tested(differs, sides, jobs)
    contrasts = pd.DataFrame(keys).assign(contrast=":".join(np.unique(labels)), mass=mass, p=p, q=q)
    return sites, contrasts.assign(significant=(q <= 0.05).astype(int))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--threads", type=int, default=-1)
    parser.add_argument("--quiet", action="store_true")
    args = parser.parse_args()
    mne.set_log_level("ERROR")
    args.out.mkdir(parents=True, exist_ok=True)
    people = [analyse(header, args.threads or -1) for header in sorted(args.input.glob("sub-*/ieeg/*_ieeg.vhdr"))]
    for table, frames in zip(["sites", "contrasts"], zip(*people)):
        pd.concat(frames).to_csv(args.out / f"{table}.tsv", sep="\t", index=False, na_rep="n/a", float_format="%.9g")
