#!/usr/bin/env python3
"""Reference for `heschl intersubject`; step numbers follow docs/intersubject.md."""
from __future__ import annotations

import argparse
import hashlib
import itertools
import json
from pathlib import Path

import mne
import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft, signal, stats
from scipy.io import wavfile
from scipy.spatial.distance import cdist
from threadpoolctl import threadpool_limits

Array, Args, Table = np.ndarray, argparse.Namespace, pd.DataFrame
RATE, LONG_ORDER = 10, 30
COLUMNS = {
    "within": "participant source target g_task g_rest t p_published significant_published excess_task excess_rest p_calibrated significant",
    "isc": "band condition participant channel participant_b channel_b x_mm y_mm z_mm distance_mm rho p_published significant_published n_eff p_calibrated significant",
    "isc_summary": "band n_pairs n_task_published n_rest_published fisher_p n_task n_rest",
    "coupling": "source target rho p_rho_published n_eff p_rho_calibrated lag_ms lead_z bic_order g p_published significant_published p_calibrated significant directed",
    "flow": "condition participant source participant_b target distance_mm g p_published significant_published p_calibrated significant lag_ms lead_z directed",
    "electrodes": "participant channel x_mm y_mm z_mm kpss ljung_box_p bic_order kurtosis n_out n_in",
}


def rnd(x: Array | float) -> Array:
    return np.floor(np.asarray(x) + 0.5 + 1e-6).astype(int)


def tsv(path: Path) -> Table:
    return (
        pd.read_csv(path, sep="\t", keep_default_na=False, na_values=["n/a"], dtype={"name": str}) if path.is_file() else Table()
    )


def load(path: Path, label: str, a: Args) -> tuple[Array, float, Table, str | None]:
    """One condition: referenced signals, rate, channel table (with coordinates) and stimulus file."""
    raw, stem = mne.io.read_raw(path, verbose="error"), path.name.rsplit("_", 1)[0]
    fs, names = raw.info["sfreq"], [c for c, t in zip(raw.ch_names, raw.get_channel_types()) if t in ("eeg", "ecog", "seeg")]
    if len(ch := tsv(path.with_name(stem + "_channels.tsv"))):
        names = list(ch.name[ch.type.str.upper().isin(["ECOG", "SEEG", "EEG"]) & (ch.get("status", "good") != "bad")])
    table = Table({"name": [c for c in names if not a.channels or c in a.channels.split(",")]})
    table[["x", "y", "z"]] = np.nan
    if sites := sorted(path.parent.glob(f"*{'space-' + a.space if a.space else ''}_electrodes.tsv")):
        system = sites[0].with_name(sites[0].name.replace("electrodes.tsv", "coordsystem.json"))
        meta = json.loads(system.read_text()) if system.is_file() else {}
        scale = {"m": 1000, "cm": 10}.get(meta.get("iEEGCoordinateUnits", meta.get("EEGCoordinateUnits")), 1)
        table[["x", "y", "z"]] = tsv(sites[0]).set_index("name").reindex(table.name)[["x", "y", "z"]].to_numpy(float) * scale
    events, start, stop, wav = tsv(path.with_name(stem + "_events.tsv")), 0, None, None
    if "trial_type" in events and len(hit := events[events.trial_type == label]):
        start, length, wav = int(rnd(hit.onset.iloc[0] * fs)), hit.duration.iloc[0], hit.iloc[0].get("stim_file")
        stop = start + int(rnd(length * fs)) if length > 0 else None
    elif a.input.is_file():
        raise ValueError(f"{path}: no event of trial_type {label}; add one or give a BIDS root")
    x = raw.get_data(list(table.name), start, stop)
    if len(x) < 2 or x.shape[1] < (30 + 2 * a.trim) * fs or not (x.std(1) > 0).all():
        raise ValueError(f"{path}: needs 2 or more varying, finite channels and 30 s after trimming; set --channels or --trim")
    return x - x.mean(0) if a.reference == "average" else x, fs, table, wav if isinstance(wav, str) else None


def zero_phase(x: Array, edges: float | list[float], fs: float) -> Array:
    sos = signal.butter(4, edges, "bandpass" if np.ndim(edges) else "lowpass", fs=fs, output="sos")
    return signal.sosfiltfilt(sos, x, padlen=int(rnd(fs)))


def envelopes(x: Array, fs: float, band: list[float], rates: list[int], trim: float) -> list[Array]:
    """Step 1 up to the trend removal, once per output rate."""
    n, out = x.shape[1], []
    for i in range(0, len(x), 4):
        amp = np.abs(signal.hilbert(zero_phase(x[i : i + 4], band, fs), fft.next_fast_len(n, real=True))[:, :n])
        out.append(
            [zero_phase(amp, r / 2, fs)[:, rnd((trim + np.arange(int((n / fs - 2 * trim) * r + 1e-6)) / r) * fs)] for r in rates]
        )
    return [np.vstack(part) for part in zip(*out)]


def intensity(path: Path, n: int, trim: float) -> Array:
    fs, wave = wavfile.read(path)
    wave = wave.reshape(len(wave), -1).astype(float) - (128 if wave.dtype == np.uint8 else 0)
    squares, edges = (wave**2).mean(1), rnd(np.arange(len(wave) * 100 // fs + 1) * fs / 100)
    power, keep = np.add.reduceat(squares[: edges[-1]], edges[:-1]) / np.diff(edges), rnd(trim * 100) + 10 * np.arange(n)
    return zero_phase(np.pad(power, (0, max(0, keep[-1] + 1 - len(power)))), 0.5, 100)[keep]


def basis(x: Array, p: int) -> Array:
    """Per series, p orthonormal rows that span its centred past, then its own unit residual."""
    lagged = sliding_window_view(x, p + 1, axis=-1)
    return np.ascontiguousarray(np.linalg.qr(lagged - lagged.mean(-2, keepdims=True))[0].swapaxes(-1, -2))


def granger(source: Array, target: Array) -> Array:
    """Step 2: ln(RSS restricted / RSS full) for every source x target, from one Gram product."""
    p, m = source.shape[1] - 1, source.shape[2]
    gram = (
        (source[:, :p].reshape(-1, m) @ target.reshape(-1, m).T).reshape(len(source), p, len(target), p + 1).transpose(0, 2, 1, 3)
    )
    c, b = gram[..., :p], gram[..., p:]
    return -np.log1p(-(b * np.linalg.solve(np.eye(p) * (1 + 1e-12) - c @ c.swapaxes(-1, -2), b)).sum((-1, -2)))


def granger_test(x: Array, owner: Array, p: int) -> tuple[Array, Array]:
    """G and its F-test between all series of different owners; NaN elsewhere."""
    q, g, dof = basis(x, p), np.full((len(x), len(x)), np.nan), x.shape[1] - 3 * p - 1
    for who in np.unique(owner):
        g[np.ix_(owner == who, owner != who)] = granger(q[owner == who], q[owner != who])
    return g, stats.f.sf(np.expm1(g) * dof / p, p, dof)


def residual(x: Array, p: int) -> Array:
    """Least-squares residuals of each row on a constant and its own p lags."""
    centred = (m - m.mean(0) for m in sliding_window_view(x, p + 1, axis=-1))
    return np.array([m[:, p] - m[:, :p] @ np.linalg.solve(m[:, :p].T @ m[:, :p], m[:, :p].T @ m[:, p]) for m in centred])


def whiten(x: Array) -> Array:
    def scores(v: Array) -> Array:
        return stats.norm.ppf((stats.rankdata(v, axis=1) - 0.5) / v.shape[1])

    return scores(residual(scores(x), LONG_ORDER))


def bic_order(x: Array) -> int:
    """Order 1..30 of the (vector) autoregression of the rows of x, all fitted on the same samples."""
    d, lagged = len(x), sliding_window_view(stats.zscore(x, axis=1), LONG_ORDER + 1, axis=-1)[..., ::-1].transpose(1, 2, 0)
    m, design = len(lagged), np.roll(lagged, -1, axis=1).reshape(len(lagged), -1)
    r = np.linalg.qr(design - design.mean(0), mode="r")[:, -d:]
    return 1 + int(
        np.argmin([np.linalg.slogdet(r[d * p :].T @ r[d * p :])[1] + p * d * d * np.log(m) / m for p in range(1, LONG_ORDER + 1)])
    )


def diagnostics(x: Array, p: int) -> dict[str, Array]:
    def acov(v: Array, lags: int) -> Array:
        return np.stack([(v[:, k:] * v[:, : v.shape[1] - k]).sum(1) for k in range(lags + 1)], 1)

    n, e, lags = x.shape[1], residual(x, p), int(np.ceil(12 * (x.shape[1] / 100) ** 0.25))
    long_run = acov(x, lags) @ np.r_[1, 2 * (1 - np.arange(1, lags + 1) / (lags + 1))] / n
    c, m = acov(e, p + 20), n - p
    box = m * (m + 2) * ((c[:, 1:] / c[:, :1]) ** 2 / (m - np.arange(1, p + 21))).sum(1)
    return {
        "kpss": (x.cumsum(1) ** 2).sum(1) / n**2 / long_run,
        "ljung_box_p": stats.chi2.sf(box, 20),
        "bic_order": np.array([bic_order(v[None]) for v in x]),
        "kurtosis": stats.kurtosis(e, axis=1),
    }


def spearman(x: Array, i: Array, j: Array) -> tuple[Array, Array, Array, Array]:
    """Step 3 for the pairs (i, j): rho, its textbook p, the effective sample size, the calibrated p."""
    n, u = x.shape[1], stats.zscore(stats.rankdata(x, axis=1), axis=1)
    power = np.abs(fft.fft(u)) ** 2 / n**2
    rho, n_eff = (u @ u.T)[i, j] / n, np.clip(1 + 1 / (power @ power.T)[i, j], 3, n)
    p, p_cal = (2 * stats.t.sf(np.abs(rho) * np.sqrt((m - 2) / np.maximum(1 - rho**2, 1e-300)), m - 2) for m in (n, n_eff))
    return rho, p, n_eff, p_cal


def timing(x: Array, i: Array, j: Array) -> tuple[Array, Array]:
    """Step 4 for the pairs (i, j): lag of j behind i in ms, and the z of that lead."""
    n, spectrum, out = x.shape[1], fft.rfft(stats.zscore(stats.rankdata(x, axis=1), axis=1)), np.zeros((2, len(i)))
    weight = np.sin(2 * np.pi * np.outer(np.arange(n // 2 + 1), np.arange(1, 6)) / n).sum(1)
    for s in (slice(k, k + 2000) for k in range(0, len(i), 2000)):
        cross = spectrum[i[s]].conj() * spectrum[j[s]]
        c = fft.irfft(cross, n)[:, np.arange(-RATE - 1, RATE + 2)]
        k, u = 1 + np.abs(c[:, 1:-1]).argmax(1), -cross.imag * weight
        left, top, right = (c[np.arange(len(c)), k + d] for d in (-1, 0, 1))
        out[0, s] = (k - RATE - 1 + np.clip(0.5 * (left - right) / (left - 2 * top + right), -0.5, 0.5)) * 1000 / RATE
        out[1, s] = np.sign(top) * u.sum(1) / np.sqrt((u**2).sum(1))
    return out[0], out[1]


def within(task: Array, rest: Array, names: Array, a: Args) -> Table:
    """Part A for one participant."""
    i, j = np.nonzero(~np.eye(len(names), dtype=bool))
    size, plain, excess = int(rnd(a.window * a.window_rate)), [], []
    for x in map(signal.detrend, (task, rest)):
        w = x.shape[1] // size
        q = basis(x[:, : w * size].reshape(len(x), w, size).swapaxes(0, 1), a.window_order)
        g = np.array([granger(q[k], q[k])[i, j] for k in range(w)])
        d = g - np.array([granger(q[(k + w // 2) % w], q[k])[i, j] for k in range(w)])
        c = d - d.mean(0)
        r = np.clip((c[1:] * c[:-1]).sum(0) / (c * c).sum(0), 0, 0.8)
        plain += [g.mean(0), g.std(0, ddof=1), w]
        excess += [d.mean(0), d.std(0, ddof=1), w * (1 - r) / (1 + r)]
    (t, p), (_, p_cal) = (stats.ttest_ind_from_stats(*v, equal_var=False) for v in (plain, excess))
    return Table(
        {
            "source": names[i],
            "target": names[j],
            "g_task": plain[0],
            "g_rest": plain[3],
            "t": t,
            "excess_task": excess[0],
            "excess_rest": excess[3],
            **verdict(p, p_cal, a.alpha / len(i)),
        }
    )


def verdict(p: Array, p_cal: Array, level: float) -> dict[str, Array]:
    return {"p_published": p, "significant_published": (p < level) * 1, "p_calibrated": p_cal, "significant": (p_cal < level) * 1}


def coupling(series: dict[str, Array], a: Args) -> list[Table]:
    """Band means and sound intensity against each other, in both directions."""
    out = []
    for pair in itertools.combinations(series, 2):
        x, i, j = np.array([series[k] for k in pair]), np.array([0, 1]), np.array([1, 0])
        t = Table(dict(zip(COLUMNS["coupling"].split(), (pair, pair[::-1], *spearman(x, i, j), *timing(x, i, j)))))
        if "sound" not in pair:
            (g, p), (_, p_cal) = granger_test(x, i, a.order), granger_test(whiten(x), i, a.order)
            t = t.assign(bic_order=bic_order(x), g=g[i, j], **verdict(p[i, j], p_cal[i, j], a.alpha))
            t["directed"] = t.significant * (t.lead_z > stats.norm.isf(a.alpha))
        out.append(t)
    return out


def analyse(a: Args) -> None:
    bands = {k: [float(v) for v in edges.split("-")] for k, edges in (b.split("=") for b in a.bands.split(","))}
    found: dict[str, dict[str, Path]] = {"n/a": {"task": a.input, "rest": a.input}} if a.input.is_file() else {}
    labels = {"task": a.task, "rest": a.rest_task}
    for (condition, label), path in itertools.product(labels.items(), sorted(a.input.glob("sub-*/**/*eeg.*"))):
        who = path.name.split("_")[0]
        if (
            f"_task-{label}_" in path.name
            and path.suffix in (".vhdr", ".edf", ".bdf", ".set", ".fif")
            and {who, who[4:]} & set(a.participant_label or [who])
        ):
            found.setdefault(who, {}).setdefault(condition, path)
    if not found or any(len(v) < 2 for v in found.values()):
        raise ValueError(f"{a.input}: each participant needs the tasks {a.task} and {a.rest_task}; set --task and --rest-task")
    out, slow, sites, wav = {k: [] for k in COLUMNS}, {}, [], a.stimulus
    for who, paths in found.items():
        fast, tables = [], []
        for condition, path in paths.items():
            x, fs, table, stim = load(path, labels[condition], a)
            wav, tables = wav or (stim and a.input.is_dir() and a.input / "stimuli" / stim), tables + [table]
            if list(table.name) != list(tables[0].name) or max(e[1] for e in bands.values()) >= fs / 2:
                raise ValueError(f"{path}: needs the task's good channels and bands below {fs / 2} Hz; set --channels or --bands")
            for band, edges in bands.items():
                env = envelopes(x, fs, edges, [RATE] + [a.window_rate] * (band == a.flow_band and "within" in a.parts), a.trim)
                slow.setdefault((band, condition), []).append(env[0])
                fast += env[1:]
        sites.append(table.assign(participant=who))
        out["within"] += [within(*fast, table.name.to_numpy(), a).assign(participant=who)] if fast else []
    site = pd.concat(sites, ignore_index=True).rename(columns={"name": "channel", "x": "x_mm", "y": "y_mm", "z": "z_mm"})
    slow = {k: signal.detrend(np.vstack([e[:, : min(f.shape[1] for f in v)] for e in v])) for k, v in slow.items()}
    owner, name, xyz = site.participant.to_numpy(), site.channel.to_numpy(), site[["x_mm", "y_mm", "z_mm"]].to_numpy()
    distance, other, series = cdist(xyz, xyz), owner[:, None] != owner, {}
    by_name = a.match == "name" or (a.match == "auto" and np.isnan(xyz).all())
    i, j = np.nonzero(
        np.triu(other & (np.equal.outer(*[site.channel.str.upper().to_numpy()] * 2) if by_name else distance < a.radius))
    )
    for band in bands if len(i) and "isc" in a.parts else []:
        for condition in labels:
            rho, p, n_eff, p_cal = spearman(slow[band, condition], i, j)
            out["isc"].append(
                Table(
                    {
                        "band": band,
                        "condition": condition,
                        "participant": owner[i],
                        "channel": name[i],
                        "participant_b": owner[j],
                        "channel_b": name[j],
                        **dict(zip(("x_mm", "y_mm", "z_mm"), (xyz[i] + xyz[j]).T / 2)),
                        "distance_mm": distance[i, j],
                        "rho": rho,
                        "n_eff": n_eff,
                        **verdict(p, p_cal, a.alpha / len(i)),
                    }
                )
            )
        counts, kept = ([t[c].sum() for t in out["isc"][-2:]] for c in ("significant_published", "significant"))
        fisher = stats.fisher_exact([[c, len(i) - c] for c in counts])[1]
        out["isc_summary"].append(Table([[band, len(i), *counts, fisher, *kept]], columns=COLUMNS["isc_summary"].split()))
        if (hit := ((out["isc"][-2].significant == 1) & (out["isc"][-2].rho > 0)).to_numpy()).any():
            series[band] = stats.zscore(slow[band, "task"][np.union1d(i[hit], j[hit])], axis=1).mean(0)
    sound = {"sound": intensity(wav, slow[a.flow_band, "task"].shape[1], a.trim)} if wav and series else {}
    out["coupling"], site["n_out"], site["n_in"] = coupling({**series, **sound}, a), 0, 0
    for condition in labels if other.any() and "flow" in a.parts else []:
        x, level = slow[a.flow_band, condition], a.alpha / other.sum()
        (g, p), (_, p_cal) = granger_test(x, owner, a.order), granger_test(whiten(x), owner, a.order)
        i, j = np.nonzero((p < level) | (p_cal < level))
        lag, lead = timing(x, i, j)
        arrow = (p_cal[i, j] < level) & (lead > stats.norm.isf(a.alpha))
        out["flow"].append(
            Table(
                {
                    "condition": condition,
                    "participant": owner[i],
                    "source": name[i],
                    "participant_b": owner[j],
                    "target": name[j],
                    "distance_mm": distance[i, j],
                    "g": g[i, j],
                    **verdict(p[i, j], p_cal[i, j], level),
                    "lag_ms": lag,
                    "lead_z": lead,
                    "directed": arrow * 1,
                }
            )
        )
        save(a.out / f"flow_g_{condition}.npy", g, ["source", "target"])
        if condition == "task":
            site["n_out"], site["n_in"] = (np.bincount(k[arrow], minlength=len(site)) for k in (i, j))
    out["electrodes"] = [site.assign(**diagnostics(slow[a.flow_band, "task"], a.order))]
    save(a.out / "envelopes.npy", np.array([slow[b, "task"] for b in bands]), ["band", "electrode", "time"])
    final = {k: (pd.concat(v) if v else Table()).reindex(columns=COLUMNS[k].split()) for k, v in out.items()}
    for key, table in final.items():
        table.to_csv(a.out / f"{key}.tsv", sep="\t", index=False, na_rep="n/a", float_format="%.9g")
    (a.out / "report.html").write_text(
        "<!doctype html><title>intersubject</title>" + final["isc_summary"].to_html() + final["coupling"].to_html()
    )
    sums = {p.name: hashlib.sha256(p.read_bytes()).hexdigest() for v in found.values() for p in v.values()}
    (a.out / "provenance.json").write_text(
        json.dumps({"version": "peer", "parameters": vars(a), "seed": a.seed, "inputs": sums}, default=str)
    )


def save(path: Path, array: Array, axes: list[str]) -> None:
    np.save(path, np.ascontiguousarray(array))
    path.with_suffix(".json").write_text(json.dumps({"axes": axes}))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for flag, default in dict(
        task="music",
        rest_task="rest",
        channels="",
        seed=0,
        threads=1,
        bands="gamma=70-170,alpha=8-12",
        flow_band="gamma",
        parts="within,isc,flow",
        reference="average",
        space="",
        match="auto",
        radius=10.0,
        trim=5.0,
        alpha=0.001,
        order=10,
        window=1.0,
        window_rate=50,
        window_order=5,
    ).items():
        parser.add_argument("--" + flag.replace("_", "-"), type=type(default), default=default)
    for flag, options in {
        "input": dict(type=Path),
        "--out": dict(type=Path, required=True),
        "--stimulus": dict(type=Path),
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
        parser.exit(2, f"intersubject: {error}\n")
