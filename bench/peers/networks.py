#!/usr/bin/env python3
"""Reference for `heschl networks`; step numbers follow docs/networks.md."""
from __future__ import annotations

import argparse
import hashlib
import itertools
import json
from pathlib import Path

import mne
import numpy as np
import pandas as pd
from scipy import fft, stats
from scipy.sparse.linalg import eigsh
from sklearn.cluster import affinity_propagation
from threadpoolctl import threadpool_limits

Array, Args, Table = np.ndarray, argparse.Namespace, pd.DataFrame
KEY = "participant contrast window "
COLUMNS = {
    "trials": "participant run trial trial_type onset_s voice_onset_s used",
    "windows": KEY
    + "time_s n_a n_b n_components r2 p_published significant_published n_clusters n_electrodes r2_dfa p_uncorrected "
    "p_calibrated significant accuracy amplitude_channel amplitude_low_hz amplitude_high_hz amplitude_r2 "
    "amplitude_p_published amplitude_p_calibrated amplitude_significant",
    "members": KEY + "channel cluster exemplar cluster_r2 in_network weight",
    "spectra": KEY + "cluster frequency_hz mean se direction",
}


def rnd(x: Array | float) -> Array:
    return np.floor(np.asarray(x) + 0.5 + 1e-6).astype(int)


def tsv(path: Path) -> Table:
    return (
        pd.read_csv(path, sep="\t", keep_default_na=False, na_values=["n/a"], dtype={"name": str, "trial_type": str})
        if path.is_file()
        else Table()
    )


def detect_voice(mic: Array, fs: float, onset: float) -> float:
    """Start of the first five 10 ms frames, 0.2 to 3 s after the stimulus, above four times the resting RMS."""
    edges = rnd((onset + np.arange(-50, 306) / 100) * fs)
    if edges[0] < 0 or edges[-1] > len(mic):
        return np.nan
    clip = mic[edges[0] : edges[-1]]
    rms = np.sqrt(np.add.reduceat((clip - clip.mean()) ** 2, edges[:-1] - edges[0]) / np.diff(edges))
    hits = np.flatnonzero(np.convolve(rms[70:] > 4 * np.median(rms[:50]), np.ones(5), "valid") == 5)
    return onset + 0.2 + hits[0] / 100 if len(hits) else np.nan


def load(path: Path, a: Args) -> tuple[Array, float, list[str], Table]:
    """Step 1: centred signals, rate, channel names and trials."""
    raw, stem = mne.io.read_raw(path, verbose="error"), path.name.rsplit("_", 1)[0]
    fs, names = raw.info["sfreq"], [c for c, t in zip(raw.ch_names, raw.get_channel_types()) if t in ("eeg", "ecog", "seeg")]
    if len(ch := tsv(path.with_name(stem + "_channels.tsv"))):
        names = list(ch.name[ch.type.str.upper().isin(["ECOG", "SEEG", "EEG"]) & (ch.get("status", "good") != "bad")])
    names = [c for c in names if c != a.mic and (not a.channels or c in a.channels.split(","))]
    events = tsv(a.events or path.with_name(stem + "_events.tsv"))
    if "trial_type" not in events:
        raise ValueError(f"{path}: no events table with a trial_type column; give one with --events")
    events = events[events.trial_type.isin(a.conditions.split(",")) if a.conditions else events.trial_type.notna()].sort_values(
        "onset", kind="stable"
    )
    if a.align == "stimulus":
        voice = events.onset
    elif a.mic:
        mic = raw.get_data([a.mic])[0]
        voice = np.array([detect_voice(mic, fs, t) for t in events.onset])
    elif a.voice_column in events:
        voice = events.onset + events[a.voice_column]
    else:
        raise ValueError(f"{path}: the events have no column {a.voice_column}; set --voice-column, --mic or --align stimulus")
    trials = Table(
        {"trial": np.arange(len(events)), "trial_type": events.trial_type, "onset_s": events.onset, "voice_onset_s": voice}
    )
    x = raw.get_data(names)
    return x - x.mean(1, keepdims=True), fs, names, trials


def features(x: Array, fs: float, freqs: Array, starts: Array, widths: Array, a: Args) -> Array:
    """Step 2: mean log Gabor amplitude, windows x trials x channels x frequencies; `starts` are in samples."""
    step = max(1, int(fs / a.grid_rate + 1e-6))
    m = fft.next_fast_len(int(np.ceil((x.shape[1] + 3 * a.cycles / freqs[0] * fs) / step)))
    first, count = -(-starts // step), np.maximum(1, rnd(widths * fs / step))[:, None]
    axis, out, kernels = fft.rfftfreq(m * step, 1 / fs), np.empty((*starts.shape, len(x), len(freqs))), []
    for f in freqs:
        sigma = f * np.sqrt(8 * np.log(2)) / (2 * np.pi * a.cycles)
        band = slice(*np.searchsorted(axis, [f - 6 * sigma, f + 6 * sigma]))
        kernels.append((band, np.exp(-0.5 * ((axis[band] - f) / sigma) ** 2) * 2 / step))
    for c, spectrum in enumerate(fft.rfft(v, m * step) for v in x):
        for k, (band, gain) in enumerate(kernels):
            folded = np.zeros(-(-len(gain) // m) * m, complex)  # aliasing the band = keeping every step-th sample
            folded[: len(gain)] = spectrum[band] * gain
            z = fft.ifft(folded.reshape(-1, m).sum(0), overwrite_x=True)
            total = np.concatenate([[0], np.log(z.real**2 + z.imag**2 + 1e-60).cumsum()])
            out[:, :, c, k] = (total[first + count] - total[first]) / (2 * count)
    return out


def components(x: Array, k: int) -> Array:
    """Step 3: the k leading principal axes (features x k) of the standardised rows."""
    wide = x.shape[1] > len(x)
    gram = x @ x.T if wide else x.T @ x
    vectors = eigsh(gram, min(k, len(gram) - 1), v0=np.ones(len(gram)), tol=1e-10)[1][:, ::-1]
    axes = x.T @ vectors if wide else vectors
    return axes / np.linalg.norm(axes, axis=0)


def keys(seed: int, rows: int, n: int) -> Array:
    """The SplitMix64 stream as signed integers, rows x n."""
    z = np.uint64(seed % 2**64) + np.arange(1, rows * n + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return (z ^ (z >> np.uint64(31))).view(np.int64).reshape(rows, n)


def labellings(y: Array, paired: bool, a: Args) -> Array:
    """Step 4: centred unit label rows: the truth, the free shuffles and, if paired, the within-trial swaps."""
    rows = [y[None], y[np.argsort(keys(a.seed, a.permutations, len(y)), axis=1)]]
    if paired:
        rows.append(y * np.tile(np.where(keys(a.seed, a.permutations, len(y) // 2) < 0, -1, 1), 2))
    return unit(np.vstack(rows).astype(float))


def unit(x: Array) -> Array:
    x = x - x.mean(-1, keepdims=True)
    return x / np.linalg.norm(x, axis=-1, keepdims=True)


def p_value(observed: Array | float, null: Array) -> Array:
    return (1 + (null >= np.asarray(observed)[..., None] - 1e-12).sum(-1)) / (1 + len(null))


def p_familywise(statistic: Array, permutations: int) -> Array:
    """Step 8 on windows x labellings: standardise each window, then compare with the maximum over windows."""
    kept = np.c_[statistic[:, 0], statistic[:, -permutations:]]
    z = (kept - kept.mean(1, keepdims=True)) / np.maximum(kept.std(1, keepdims=True), 1e-12)
    return p_value(z[:, 0], z[:, 1:].max(0))


def clusters(pattern: Array) -> tuple[Array, Array]:
    """Step 6: each channel's cluster, and the exemplar channels."""
    s = np.corrcoef(pattern)
    preference = np.median(s[~np.eye(len(s), dtype=bool)]) - 1e-6 * np.arange(len(s))
    exemplars, label = affinity_propagation(
        s, preference=preference, damping=0.9, max_iter=1000, convergence_iter=50, random_state=0
    )
    return (label, np.asarray(exemplars)) if len(exemplars) else (np.zeros(len(s), int), np.array([s.sum(0).argmax()]))


def trace_r2(x: Array, pattern: Array, masks: Array, y: Array) -> Array:
    """r2 between the labels and the correlation trace of the pattern on each channel set (rows of masks)."""
    dot, total, squares = (masks @ v.T for v in (np.einsum("ncf,cf->nc", x, pattern), x.sum(2), np.einsum("ncf,ncf->nc", x, x)))
    size = masks.sum(1, keepdims=True) * x.shape[2]
    return (unit((dot - total * (masks @ pattern.sum(1))[:, None] / size) / np.sqrt(squares - total**2 / size)) @ y) ** 2


def network(x: Array, axes: Array, labels: Array, a: Args) -> dict:
    """Steps 5 to 7 for one window: x is samples x channels x frequencies."""
    flat, y = x.reshape(len(x), -1), labels[0]
    z = flat @ axes
    q, r = np.linalg.qr(z - z.mean(0))
    projected = labels @ q
    weights = np.linalg.solve(r, projected[: a.permutations + 1].T)
    traces = (z - np.outer(flat.mean(1), axes.sum(0))) / flat.std(1)[:, None] @ weights[:, 1:]
    null = (unit(traces.T) * labels[1 : a.permutations + 1]).sum(1) ** 2
    pattern = (axes @ weights[:, 0] / np.linalg.norm(weights[:, 0])).reshape(x.shape[1:])
    label, exemplars = clusters(pattern)
    masks = (label == np.arange(len(exemplars))[:, None]) * 1.0
    alone = trace_r2(x, pattern, masks, y)
    order = np.argsort(-alone, kind="stable")
    merged = trace_r2(x, pattern, masks[order].cumsum(0), y)
    p = p_value(merged, null)
    stop = int(np.argmax(p < a.alpha)) if (p < a.alpha).any() else int(np.argmax(merged))
    return {
        "z": z,
        "dfa": (projected**2).sum(1),
        "pattern": pattern,
        "cluster": np.argsort(order)[label] + 1,
        "exemplars": exemplars,
        "cluster_r2": alone[label],
        "r2": merged[stop],
        "p": p[stop],
        "n_clusters": stop + 1,
    }


def paired_lengths(z: Array, labels: Array) -> Array:
    """Step 8 against rest: for each labelling, the squared scores of the trials' differences, summed over components."""
    pairs = len(z) // 2
    differences = z[:pairs] - z[pairs:]
    return ((np.sign(labels[:, :pairs]) @ differences) ** 2 / (differences**2).sum(0)).sum(1)


def accuracy(z: Array, y: Array, folds: int) -> float:
    """Step 9: balanced accuracy of the discriminant on held-out trials."""
    fold, guess = np.where(y, y.cumsum() - 1, (~y).cumsum() - 1) % folds, np.zeros(len(y), bool)
    for k in range(folds):
        train, label = z[fold != k], y[fold != k]
        w = np.linalg.lstsq(train - train.mean(0), label - label.mean(), rcond=None)[0]
        guess[fold == k] = (z[fold == k] - (train[label].mean(0) + train[~label].mean(0)) / 2) @ w > 0
    return (guess[y].mean() + 1 - guess[~y].mean()) / 2


def amplitude(x: Array, labels: Array) -> tuple[Array, tuple[int, int, int]]:
    """Step 10: the best single-site band's r2 for every labelling, and the true one's (channel, first, last bin)."""
    n, width = len(x), x.shape[2]
    t, best, where = stats.t.isf(0.025, n - 2), np.zeros(len(labels)), (-1, 0, 0)
    for c in range(x.shape[1]):
        v = x[:, c] - x[:, c].mean(0)
        gram, cov = v.T @ v, labels @ np.pad(v, ((0, 0), (0, 1)))  # the zero column ends every run within its row
        limit = np.r_[np.sqrt(np.diag(gram)) * t / np.sqrt(n - 2 + t * t), 1]
        sign = ((cov > limit).view(np.int8) - (cov < -limit).view(np.int8)).ravel()
        edges = np.flatnonzero(np.diff(sign, prepend=np.int8(0)))
        if not len(edges):
            continue
        live = sign[edges[:-1]] != 0
        row, low = np.divmod(edges[:-1][live], width + 1)
        high, box = low + np.diff(edges)[live], np.pad(gram.cumsum(0).cumsum(1), ((1, 0), (1, 0)))
        r2 = np.add.reduceat(cov.ravel(), edges)[:-1][live] ** 2 / (box[high, high] - 2 * box[low, high] + box[low, low])
        if row[0] == 0 and r2[k := r2[row == 0].argmax()] > best[0]:
            where = (c, low[k], high[k] - 1)
        np.maximum.at(best, row, r2)
    return best, where


def participant(paths: list[Path], who: str, a: Args, out: dict[str, list[Table]]) -> None:
    times = a.tmin + np.arange(int((a.tmax - a.tmin) / a.step + 1e-6) + 1) * a.step
    widths, runs, layouts = np.r_[np.full(len(times), a.window), a.rest], [], set()
    for run, path in enumerate(paths, 1):
        x, fs, names, trials = load(path, a)
        layouts.add((fs, *names))
        if len(layouts) > 1 or len(names) < 3 or not (x.std(1) > 0).all():
            raise ValueError(
                f"{path}: needs 3 or more varying, finite channels, and the same channels and rate in every run; set --channels"
            )
        freqs = np.array([f for f in np.geomspace(a.fmin, a.fmax, a.n_frequencies) if f <= fs / 3])
        starts = np.vstack(
            [
                rnd(trials.voice_onset_s.fillna(-1e3) * fs) + rnd((times - a.window / 2) * fs)[:, None],
                rnd(trials.onset_s * fs) - rnd(a.rest * fs),
            ]
        )
        used = ((starts >= 0) & (starts + rnd(widths * fs)[:, None] <= x.shape[1])).all(0)
        out["trials"].append(trials.assign(participant=who, run=run, used=used * 1))
        runs.append(features(x - x.mean(0) * (a.reference == "average"), fs, freqs, starts[:, used], widths, a))
    data, kinds = np.concatenate(runs, axis=1), pd.concat(out["trials"][-len(paths) :]).query("used == 1").trial_type.to_numpy()
    del x, runs
    contrasts = a.contrast or ["all:rest"] + [":".join(p) for p in itertools.combinations(sorted(set(kinds)), 2)]
    sides = {
        c: [np.ones(len(kinds), bool) if s in ("all", "rest") else np.isin(kinds, s.split("+")) for s in c.split(":")]
        for c in contrasts
    }
    if short := [c for c, v in sides.items() if len(v) != 2 or min(s.sum() for s in v) < 10]:
        raise ValueError(
            f"{path}: contrast {short[0]} needs 10 usable trials on each side of A:B; set --contrast or --conditions"
        )
    data -= data.mean((0, 1))
    data /= np.sqrt(np.einsum("wncf,wncf->cf", data, data) / (data.shape[0] * data.shape[1]))
    axes, patterns = components(data.reshape(-1, len(names) * len(freqs)), a.components), []
    for contrast, (left, right) in sides.items():
        paired = contrast.endswith(":rest")
        right = left if paired else right
        y = np.arange(left.sum() + right.sum()) < left.sum()
        labels, k, rows = labellings(2 * y - 1, paired, a), min(axes.shape[1], len(y) // 3), []
        dfa, single = np.empty((2, len(times), len(labels)))
        for w, time in enumerate(times):
            sample = np.concatenate([data[w, left], data[-1 if paired else w, right]])
            fit, (best, (c, low, high)) = network(sample, axes[:, :k], labels, a), amplitude(sample, labels)
            dfa[w] = paired_lengths(fit["z"], labels) if paired else fit["dfa"]
            key, inside = {"participant": who, "contrast": contrast, "window": w}, fit["cluster"] <= fit["n_clusters"]
            band = (
                {"amplitude_channel": names[c], "amplitude_low_hz": freqs[low], "amplitude_high_hz": freqs[high]}
                if c >= 0
                else {}
            )
            rows.append(
                {
                    **key,
                    "time_s": round(time, 9),
                    "n_a": left.sum(),
                    "n_b": right.sum(),
                    "n_components": k,
                    "r2": fit["r2"],
                    "p_published": fit["p"],
                    "significant_published": int(fit["p"] < a.alpha),
                    "n_clusters": fit["n_clusters"],
                    "n_electrodes": inside.sum(),
                    "r2_dfa": fit["dfa"][0],
                    "p_uncorrected": p_value(dfa[w, 0], dfa[w, -a.permutations :]),
                    "accuracy": accuracy(fit["z"], y, a.folds),
                    **band,
                    "amplitude_r2": best[0],
                    "amplitude_p_published": p_value(best[0], best[1 : a.permutations + 1]),
                }
            )
            single[w] = best
            patterns.append(fit["pattern"])
            out["members"].append(
                Table(
                    {
                        **key,
                        "channel": names,
                        "cluster": fit["cluster"],
                        "exemplar": np.isin(np.arange(len(names)), fit["exemplars"]) * 1,
                        "cluster_r2": fit["cluster_r2"],
                        "in_network": inside * 1,
                        "weight": (fit["pattern"] ** 2).sum(1),
                    }
                )
            )
            for cluster in range(1, fit["n_clusters"] + 1):
                part = fit["pattern"][fit["cluster"] == cluster]
                mean, se = part.mean(0), stats.sem(part) if len(part) > 1 else np.nan
                out["spectra"].append(
                    Table(
                        {
                            **key,
                            "cluster": cluster,
                            "frequency_hz": freqs,
                            "mean": mean,
                            "se": se,
                            "direction": (np.sign(mean) * (np.abs(mean) > se)).astype(int),
                        }
                    )
                )
        t = Table(rows).assign(
            p_calibrated=p_familywise(dfa, a.permutations), amplitude_p_calibrated=p_familywise(single, a.permutations)
        )
        out["windows"].append(
            t.assign(significant=(t.p_calibrated < a.alpha) * 1, amplitude_significant=(t.amplitude_p_calibrated < a.alpha) * 1)
        )
    target = a.out / ("patterns.npy" if who == "n/a" else f"{who}_patterns.npy")
    np.save(target, np.reshape(patterns, (len(sides), len(times), len(names), len(freqs))))
    target.with_suffix(".json").write_text(
        json.dumps(
            {
                "axes": ["contrast", "time_s", "channel", "frequency_hz"],
                "contrast": list(sides),
                "time_s": list(times),
                "channel": names,
                "frequency_hz": list(freqs),
            }
        )
    )


def analyse(a: Args) -> None:
    found: dict[str, list[Path]] = {"n/a": [a.input]} if a.input.is_file() else {}
    for path in sorted(a.input.glob(f"sub-*/**/*_task-{a.task}_*eeg.*")):
        who = path.name.split("_")[0]
        if path.suffix in (".vhdr", ".edf", ".bdf", ".set", ".fif") and {who, who[4:]} & set(a.participant_label or [who]):
            found.setdefault(who, []).append(path)
    if not found:
        raise ValueError(f"{a.input}: no recording of task {a.task}; set --task")
    out: dict[str, list[Table]] = {k: [] for k in COLUMNS}
    for who, paths in found.items():
        participant(paths, who, a, out)
    final = {k: pd.concat(v).reindex(columns=COLUMNS[k].split()) for k, v in out.items()}
    for key, table in final.items():
        table.to_csv(a.out / f"{key}.tsv", sep="\t", index=False, na_rep="n/a", float_format="%.9g")
    (a.out / "report.html").write_text(
        "<!doctype html><title>networks</title>" + final["windows"].query("significant == 1").to_html()
    )
    sums = {p.name: hashlib.sha256(p.read_bytes()).hexdigest() for paths in found.values() for p in paths}
    (a.out / "provenance.json").write_text(
        json.dumps({"version": "peer", "parameters": vars(a), "seed": a.seed, "inputs": sums}, default=str)
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for flag, default in dict(
        task="words",
        channels="",
        seed=0,
        threads=1,
        conditions="",
        align="voice",
        voice_column="response_time",
        mic="",
        reference="average",
        fmin=1.0,
        fmax=338.0,
        n_frequencies=88,
        cycles=4.0,
        grid_rate=120.0,
        tmin=-1.0,
        tmax=2.0,
        step=1 / 12,
        window=1 / 6,
        rest=0.5,
        components=30,
        permutations=1000,
        alpha=0.05,
        folds=5,
    ).items():
        parser.add_argument("--" + flag.replace("_", "-"), type=type(default), default=default)
    for flag, options in {
        "input": dict(type=Path),
        "--out": dict(type=Path, required=True),
        "--events": dict(type=Path),
        "--contrast": dict(action="append"),
        "--participant-label": dict(nargs="+"),
        "--quiet": dict(action="store_true"),
    }.items():
        parser.add_argument(flag, **options)
    args = parser.parse_args()
    try:
        args.out.mkdir(parents=True, exist_ok=True)
        with threadpool_limits(args.threads):
            analyse(args)
    except (ValueError, OSError) as error:
        parser.exit(2, f"networks: {error}\n")
