#!/usr/bin/python3
"""`heschl timescales` with MNE, SciPy and scikit-learn: the numeric reference and the speed baseline.

Follows docs/timescales.md. By default it transforms ten-second epochs, as Giroud et al. (2020) did. `--tuned`
gets the same numbers from the shortest epochs that each band of frequencies needs, on every core.
"""
import argparse
import json
import re
from pathlib import Path

import mne
import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from mne.time_frequency import morlet, tfr_array_morlet
from scipy import signal, stats
from sklearn.decomposition import NMF
from sklearn.metrics import r2_score

Args, Table, Array = argparse.Namespace, pd.DataFrame, np.ndarray
KEY = ["participant", "hemisphere", "roi", "channel"]
SUFFIXES = (".vhdr", ".edf", ".bdf", ".fif", ".set")
BANDS = [(4, "delta_beta"), (8, "theta_gamma"), (13, "other"), (25, "delta_beta"), (70, "theta_gamma"), (np.inf, "other")]


def read_tsv(path: Path) -> Table:
    return pd.read_csv(path, sep="\t", keep_default_na=False, dtype=str).fillna("n/a")


def nearest(samples: Array) -> Array:
    return np.floor(np.asarray(samples) + 0.5).astype(int)


def window(hz: float, rate: float, kind: str) -> Array:
    """The samples after the event over which coherence is averaged."""
    if kind == "cycle":
        return np.arange(int(rate / hz + 1e-9) + 1)
    count = max(1, nearest(178 * (8 / 178) ** (np.log(hz / 2) / np.log(125))))
    return nearest((4 + 3 * np.arange(count)) * rate / 1000)


def half_length(hz: float, rate: float, args: Args) -> int:
    return morlet(rate, [hz], args.cycles)[0].size // 2


def coherence(x: Array, events: Array, rate: float, freqs: Array, args: Args) -> tuple[Array, float]:
    """One channel's ITPC spectrum, and the largest value inside the windows."""
    windows, inside = [window(hz, rate, args.window) for hz in freqs], []
    first, step = windows[0][0], max(1, np.gcd.reduce(np.diff(windows[0])))
    for band in np.array_split(np.arange(freqs.size), max(1, freqs.size // 5) if args.tuned else 1):
        half, last = half_length(freqs[band[0]], rate, args), windows[band[0]][-1]
        reach = 0 if args.tuned else int(5 * rate)
        start, stop = min(first - half, -reach), max(last + half, reach)
        epochs = x.take(events[:, None, None] + np.arange(start, stop + 1), mode="clip")
        itc = tfr_array_morlet(
            epochs,
            rate,
            freqs[band],
            args.cycles,
            zero_mean=True,
            use_fft=True,
            output="itc",
            decim=slice(first - start, last - start + 1, step),
            verbose="ERROR",
        )[0]
        inside += [row[(windows[i] - first) // step] for i, row in zip(band, itc)]
    return np.array([row.mean() for row in inside]), max(row.max() for row in inside)


def analyse_channel(x: Array, events: Array, rate: float, freqs: Array, args: Args) -> dict:
    lags = np.arange(nearest(-0.2 * rate), nearest(0.635 * rate) + 1)
    ms, trials = lags * 1000 / rate, x[events[:, None] + lags]
    keep = np.ptp(trials, axis=1) > 0
    for size in (np.ptp(trials, axis=1), np.abs(np.diff(trials)).max(axis=1)) if args.reject else ():
        spread = max(1.4826 * stats.median_abs_deviation(size), 0.05 * np.median(size))
        keep &= size <= np.median(size) + args.reject * spread
    if keep.sum() < args.min_trials:
        return {}
    trials = trials[keep] - trials[keep][:, (ms >= -150) & (ms <= -50)].mean(axis=1, keepdims=True)
    aep, after, n = trials.mean(axis=0), ms >= 0, keep.sum()
    amplitude = np.abs(aep[after]).max()
    bar = max(0.1 * amplitude, 5 * trials[:, after].std(axis=0, ddof=1).mean() / np.sqrt(n))
    markers = ms[after][signal.find_peaks(np.abs(aep[after]), height=bar, prominence=bar)[0]]
    itpc, top = coherence(x, events[keep], rate, freqs, args)
    return dict(
        n_trials=n,
        n_rejected=keep.size - n,
        aep_amplitude_uv=amplitude * 1e6,
        aep_latency_ms=next(iter(markers[markers >= 10]), np.nan),
        itpc_chance=np.sqrt(np.pi / 4 / n),
        itpc_threshold=np.sqrt(-np.log(0.05) / n),
        itpc=itpc,
        itpc_norm=itpc / top,
        aep=np.interp(np.arange(-200, 636), ms, aep),
    )


def analyse_participant(label: str, paths: list[Path], freqs: Array, args: Args) -> list[dict]:
    runs, events, kinds, labels = [], [], {}, {}
    for path in paths:
        raw, stem = mne.io.read_raw(path), path.stem.rsplit("_", 1)[0]
        rate, kinds = raw.info["sfreq"], dict(zip(raw.ch_names, raw.get_channel_types()))
        kinds.update({name: "bad" for name in raw.info["bads"]})
        for row in (r for file in path.parent.glob(f"{stem}_channels.tsv") for r in read_tsv(file).to_dict("records")):
            kinds[row["name"]] = "bad" if row.get("status") == "bad" else row["type"].lower()
        for file in sorted(path.parent.glob(f"{stem.split('_')[0]}_*electrodes.tsv"))[:1]:
            labels = {row["name"]: row for row in read_tsv(file).to_dict("records")}
        marks = list(zip(raw.annotations.onset - raw.first_time, raw.annotations.description))
        for file in path.parent.glob(f"{stem}_events.tsv"):
            marks = [(float(r["onset"]), r.get("trial_type", r.get("value", ""))) for r in read_tsv(file).to_dict("records")]
        if not marks and "stim" in kinds.values():
            marks = [((at - raw.first_samp) / rate, str(code)) for at, _, code in mne.find_events(raw, shortest_event=1)]
        at = np.unique(
            nearest(
                [
                    onset * rate
                    for onset, name in marks
                    if (
                        name in args.conditions
                        if args.conditions
                        else not re.match("bad|edge|boundary|new segment|comment|response", name, re.I)
                    )
                ]
            )
        )
        half, span = half_length(freqs[0], rate, args), window(freqs[0], rate, args.window)
        at = at[
            (at + min(span[0] - half, nearest(-0.2 * rate)) >= 0)
            & (at + max(span[-1] + half, nearest(0.635 * rate)) < raw.n_times)
        ]
        names = [
            name
            for name in raw.ch_names
            if re.match("seeg|ecog|eeg|mag|grad|meg(mag|grad)", kinds[name]) and (not args.channels or name in args.channels)
        ]
        events.append(at + sum(run.shape[1] for run in runs))
        runs.append(raw.get_data(names))
        runs[-1] -= runs[-1].mean(axis=1, keepdims=True)
    data = {name: x for name, x in zip(names, runs[0] if len(runs) == 1 else np.hstack(runs)) if np.ptp(x) > 0}
    paired = [n for n in data if args.montage == "bipolar" or args.montage == "auto" and kinds[n] == "seeg"]
    shafts = {(m[1], int(m[2])): m[0] for m in (re.fullmatch(r"(.*?)(\d+)", name) for name in paired) if m}
    following = {name: shafts.get((shaft, i + 1)) for (shaft, i), name in shafts.items()}
    montage = [[n, following[n]] if n in paired else [n] for n in data if n not in paired or following.get(n)]
    results = Parallel(args.threads or (-1 if args.tuned else 1))(
        delayed(analyse_channel)(data[c[0]] - (data[c[1]] if c[1:] else 0), np.concatenate(events), rate, freqs, args)
        for c in montage
    )
    rows = []
    for contacts, row in ((c, r) for c, r in zip(montage, results) if r):
        side, roi = (
            next((v for c in contacts if (v := labels.get(c, {}).get(column, "n/a")) != "n/a"), "n/a")
            for column in ("hemisphere", "roi")
        )
        deep, latency = kinds[contacts[0]] in ("seeg", "ecog") or len(contacts) == 2, row["aep_latency_ms"]
        responsive = row["aep_amplitude_uv"] >= args.min_amplitude if deep else not np.isnan(latency)
        if roi == "n/a" and deep and responsive and latency <= 110:
            roi = "PAC" if latency < 40 else "SAC" if latency < 55 else "AAC"
        if re.match("mag|grad|meg", kinds[contacts[0]]):
            row["aep_amplitude_uv"] = np.nan
        rows.append(dict(zip(KEY, (label, side, roi, "-".join(contacts))), responsive=int(responsive), **row))
    return rows


def from_recordings(args: Args) -> tuple[Table, Array]:
    found = {"n/a": [args.input]}
    if args.input.is_dir():
        files = [p for p in sorted(args.input.glob("sub-*/**/*_task-*")) if p.suffix in SUFFIXES]
        tasks = {re.search("_task-([^_]+)", p.name)[1] for p in files}
        task, found = args.task or (min(tasks) if len(tasks) == 1 else "clicks"), {}
        for path in (p for p in files if f"_task-{task}_" in p.name):
            found.setdefault(path.name.split("_")[0], []).append(path)
        found = {k: v for k, v in found.items() if not args.participant_label or k[4:] in args.participant_label}
    freqs = np.geomspace(args.fmin, args.fmax, args.n_frequencies)
    freqs = freqs[freqs <= 0.4 * min(mne.io.read_raw(paths[0]).info["sfreq"] for paths in found.values())]
    table = Table([row for label, paths in found.items() for row in analyse_participant(label, paths, freqs, args)])
    usable = table[(table.responsive == 1) & (table.roi != "n/a")]
    table["best"] = table.index.isin(usable.groupby(KEY[:3]).aep_amplitude_uv.idxmax()).astype(int)
    np.save(args.out / "aep.npy", np.stack(table.pop("aep")))
    (args.out / "aep.json").write_text(json.dumps({"axes": ["row of channels.tsv", "time_ms"], "time_ms": [-200, 635, 1]}))
    return table, freqs


def from_spectra(long: Table) -> tuple[Table, Array]:
    long = long.assign(itpc_norm=long.get("itpc_norm", long.itpc), n_trials=long.get("n_trials", "n/a"))
    long = long.astype(dict.fromkeys(["frequency_hz", "itpc", "itpc_norm"], float))
    rows = [(key, group.sort_values("frequency_hz")) for key, group in long.groupby(KEY, sort=False)]
    table = Table(
        [
            dict(
                zip(KEY, key),
                n_trials=g.n_trials.iloc[0],
                itpc=g.itpc.values,
                itpc_norm=g.itpc_norm.values,
                best=int(g.best.iloc[0]) if "best" in g else g.itpc.mean(),
            )
            for key, g in rows
        ]
    )
    if "best" not in long:
        table["best"] = table.index.isin(table[table.roi != "n/a"].groupby(KEY[:3]).best.idxmax()).astype(int)
    return table, rows[0][1].frequency_hz.values


def highest_peaks(y: Array, freqs: Array, points: int, prominence: float) -> Array:
    """Indices of the peaks, highest first; `points` is a distance on the published grid."""
    distance = max(1, nearest(points * np.log(125) / 199 / np.diff(np.log(freqs)).mean()))
    found = signal.find_peaks(y, distance=distance, prominence=prominence)[0]
    return found[np.argsort(-y[found], kind="stable")]


def compare(test: str, roi: str, left: Array, right: Array, ranks: bool) -> list[dict]:
    left, right = left[~np.isnan(left)], right[~np.isnan(right)]
    if min(left.size, right.size) < 2:
        return []
    value, p = stats.mannwhitneyu(left, right, method="asymptotic") if ranks else stats.ttest_ind(left, right)
    return [
        dict(
            test=test,
            roi=roi,
            n_left=left.size,
            n_right=right.size,
            p_two_sided=p,
            p_one_sided=p / 2,
            statistic=min(value, left.size * right.size - value) if ranks else value,
        )
    ]


def sides(table: Table, column: str) -> tuple[Array, Array]:
    return tuple(table[column][table.hemisphere == side].to_numpy(float) for side in "LR")


def similarity(table: Table, out: dict[str, Table], tests: list[dict], summary: dict, args: Args) -> None:
    best = table[(table.best == 1) & (table.roi == args.roi) & table.hemisphere.isin(["L", "R"])].copy()
    if min((best.hemisphere == side).sum() for side in "LR") < 2:
        return
    x, others = np.stack(best.itpc_norm), ~np.eye(len(best), dtype=bool)
    for side, column in ("L", "similarity_left"), ("R", "similarity_right"):
        best[column] = [1 / np.linalg.norm(y - x[o & (best.hemisphere == side)].mean(axis=0)) for y, o in zip(x, others)]
    best["predicted"] = np.where(best.similarity_left > best.similarity_right, "L", "R")
    for test, *pair in zip(("similarity_left", "similarity_right"), *(sides(best, c) for c in best.columns[-3:-1])):
        tests += compare(test, args.roi, *pair, ranks=True)
    out["similarity"] = best[KEY + ["similarity_left", "similarity_right", "predicted"]]
    summary.update(similarity_correct=(best.predicted == best.hemisphere).sum(), similarity_total=len(best))


def factorise(table: Table, freqs: Array, out: dict[str, Table], tests: list[dict], summary: dict, args: Args) -> None:
    def model(x: Array) -> NMF:
        return NMF(
            args.components,
            init="nndsvd",
            tol=1e-6,
            max_iter=20000,
            random_state=42,
            alpha_W=args.nmf_penalty / x.shape[1],
            alpha_H=args.nmf_penalty / x.shape[0],
        )

    rows = table[table.roi == args.roi]
    if len(rows) < max(5, 2 * args.components):
        return
    x = np.stack(rows.itpc_norm)
    x, predicted = x - min(0, x.min()), np.empty_like(x)
    for test in (np.arange(len(x)) % 5 == fold for fold in range(5)):
        fit = model(x[~test]).fit(x[~test])
        predicted[test] = fit.transform(x[test]) @ fit.components_
    weights = (fit := model(x)).fit_transform(x)
    summary.update(nmf_r2=r2_score(x, weights @ fit.components_), nmf_r2_cv=r2_score(x, predicted))
    order = np.argsort(fit.components_.argmax(axis=1), kind="stable")
    weights, shapes, numbers = weights[:, order], fit.components_[order], np.arange(1, args.components + 1)
    main = freqs[shapes.argmax(axis=1)]
    second = [next((freqs[i] for i in highest_peaks(y, freqs, 20, 0.035) if i != y.argmax()), np.nan) for y in shapes]
    pattern = np.array([next(name for top, name in BANDS if hz < top) for hz in main])
    out["component_peaks"] = Table(dict(component=numbers, main_peak_hz=main, second_peak_hz=second, pattern=pattern))
    out["components"] = Table(
        [(n, hz, v) for n, y in zip(numbers, shapes) for hz, v in zip(freqs, y)], columns=["component", "frequency_hz", "loading"]
    )
    out["weights"] = rows[KEY].assign(component=[numbers] * len(x), weight=list(weights)).explode(["component", "weight"])
    rows = rows[KEY].assign(
        **{f"component{n}": w for n, w in zip(numbers, weights.T)},
        **{
            name: weights[:, pattern == name].sum(axis=1) / max(1, sum(pattern == name)) for name in ("delta_beta", "theta_gamma")
        },
    )
    rows["interaction"] = rows.theta_gamma - rows.delta_beta
    units = rows.groupby(KEY[:2], sort=False)[["delta_beta", "theta_gamma", "interaction"]].mean().reset_index()
    tests += [row for column in rows.columns[4:] for row in compare(column, args.roi, *sides(rows, column), ranks=False)]
    tests += compare("interaction_participants", args.roi, *sides(units, "interaction"), ranks=False)
    left, right = sides(units, "interaction")
    summary.update(left_theta_gamma=sum(left > 0), left_total=left.size, right_delta_beta=sum(right <= 0), right_total=right.size)
    out["dominance"] = units.assign(dominant=np.where(units.pop("interaction") > 0, "theta_gamma", "delta_beta"))


def main(args: Args) -> None:
    args.out.mkdir(parents=True, exist_ok=True)
    given, out, tests, summary = read_tsv(args.input) if args.input.suffix == ".tsv" else None, {}, [], {}
    for column, wanted in ("participant", args.participant_label), ("channel", args.channels):
        given = given[given[column].str.removeprefix("sub-").isin(wanted)] if wanted and given is not None else given
    if given is not None and "peak1_hz" in given:
        out["peaks"] = given.replace({"peak1_hz": {"n/a": np.nan}, "peak2_hz": {"n/a": np.nan}}).assign(best=given.get("best", 1))
    else:
        table, freqs = from_recordings(args) if given is None else from_spectra(given)
        if args.normalize != "max":
            table["itpc_norm"] = table.itpc.map(stats.zscore) if args.normalize == "zscore" else table.itpc
        out["channels"] = table.drop(columns=["itpc", "itpc_norm"])
        out["spectra"] = (
            table[KEY + ["best", "n_trials"]]
            .assign(frequency_hz=[freqs] * len(table), itpc=table.itpc, itpc_norm=table.itpc_norm)
            .explode(["frequency_hz", "itpc", "itpc_norm"])
        )
        tops = [np.sort(highest_peaks(y, freqs, args.peak_distance, args.peak_prominence)[:2]) for y in table.itpc_norm]
        out["peaks"] = table[KEY + ["best"]].assign(
            **{
                f"peak{k + 1}_{unit}": [y[i[k]] if i.size > k else np.nan for i, y in zip(tops, values)]
                for unit, values in (("hz", [freqs] * len(table)), ("itpc", table.itpc))
                for k in (0, 1)
            }
        )
        similarity(table, out, tests, summary, args)
        factorise(table, freqs, out, tests, summary, args)
    for roi, best in out["peaks"][out["peaks"].best.astype(int) == 1].groupby("roi"):
        tests += [row for peak in ("peak1", "peak2") for row in compare(peak, roi, *sides(best, f"{peak}_hz"), ranks=True)]
    out["tests"] = Table(tests, columns="test roi n_left n_right statistic p_two_sided p_one_sided".split())
    out["summary"] = Table(summary.items(), columns=["measure", "value"])
    for name, frame in out.items():
        frame.infer_objects().to_csv(args.out / f"{name}.tsv", sep="\t", index=False, na_rep="n/a", float_format="%.9g")
    (args.out / "report.html").write_text("<!doctype html>" + out["summary"].to_html() + out["tests"].to_html())
    (args.out / "provenance.json").write_text(json.dumps({"mne": mne.__version__, "parameters": vars(args)}, default=str))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    for flag, default in {
        "task": "",
        "seed": 0,
        "threads": 0,
        "fmin": 2.0,
        "fmax": 250.0,
        "n-frequencies": 200,
        "cycles": 7.0,
        "reject": 6.0,
        "min-trials": 10,
        "min-amplitude": 40.0,
        "peak-distance": 22,
        "peak-prominence": 0.01,
        "roi": "AAC",
        "components": 4,
        "nmf-penalty": 0.2,
    }.items():
        parser.add_argument(f"--{flag}", type=type(default), default=default)
    for flag, choices in {"montage": "auto bipolar none", "window": "figure cycle", "normalize": "max zscore none"}.items():
        parser.add_argument(f"--{flag}", choices=choices.split(), default=choices.split()[0])
    parser.add_argument("--participant-label", nargs="+", type=lambda text: text.removeprefix("sub-"))
    for flag in "channels", "conditions":
        parser.add_argument(f"--{flag}", type=lambda text: text.split(","))
    for flag in "tuned", "quiet":
        parser.add_argument(f"--{flag}", action="store_true")
    mne.set_log_level("ERROR")
    main(parser.parse_args())
