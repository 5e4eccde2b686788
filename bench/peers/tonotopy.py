#!/usr/bin/env python3
"""Receptive fields and best-frequency maps (Falet, Côté et al.) in NumPy, SciPy and MNE: docs/tonotopy.md.
Left out: --forward, --labels, --band auto, report.html and provenance.json."""
from __future__ import annotations

import argparse
import json
from pathlib import Path

import mne
import nibabel as nib
import numpy as np
import pandas as pd
from numpy import ndarray as Array
from scipy import linalg, signal, sparse, stats

LAGS = np.arange(125) * 4.0 + 2  # bin centres, ms
M50, M100, FIT, BASE = slice(7, 20), slice(19, 35), slice(17, 37), slice(87, 125)
FWHM = np.sqrt(8 * np.log(2))
MAPS = ["best_frequency_hz", "bandwidth_oct", "latency_ms", "modulation_rate_hz", "peak_z", "responsive"]


def read(path: Path) -> mne.io.BaseRaw:
    raw = mne.io.read_raw(path)
    return raw.apply_gradient_compensation(3) if raw.info["comps"] else raw


def bandpass(raw: mne.io.BaseRaw, names: list[str], low: float, high: float, rate: float) -> tuple[Array, float]:
    """Mean removal, zero-phase Kaiser filter and decimation, one block of the file at a time."""
    fs, n, stop = raw.info["sfreq"], raw.n_times, (low * (0.5 if low <= 5 else 0.85), high * 1.15)
    q = max(1, int(fs // rate))
    half = int(np.ceil(52.05 * fs / (2.285 * 2 * np.pi * min(low - stop[0], stop[1] - high)) / 2))
    taps = signal.firwin(
        2 * half + 1, [(low + stop[0]) / 2, (high + stop[1]) / 2], window=("kaiser", 5.65326), pass_zero=False, scale=False, fs=fs
    )
    out, total, step = np.empty((len(names) + 1, -(-n // q))), 0.0, q * (14 * half // q)
    for a in range(0, n, step):
        b = min(a + step, n)
        lo, hi, x = max(a - half, 0), min(b + half, n), np.zeros((len(out), b - a + 2 * half))
        inside = slice(lo - a + half, hi - a + half)
        x[:-1, inside], x[-1, inside] = raw.get_data(names, lo, hi), 1  # the row of ones carries the mean
        total = total + x[:-1, half:-half].sum(1)
        for i in range(0, len(x), 16):  # a few rows at a time stay in the cache
            out[i : i + 16, a // q : -(-b // q)] = signal.fftconvolve(x[i : i + 16], taps[None], "valid", axes=1)[:, ::q]
    out[:-1] -= np.outer(total / n, out[-1])
    return out[:-1], fs / q


def projector(raw: mne.io.BaseRaw, names: list[str], x: Array, rate: float, a: argparse.Namespace) -> Array:
    """The file's own projectors, then one heartbeat and one blink direction for each sensor type."""
    p, types = mne.io.proj.make_projector(raw.info["projs"], names)[0], np.array(raw.get_channel_types(names))
    for kind, band, sds, gap, reach in [("ecg", (10, 40), 4, 0.5, 0.04), ("eog", (1.5, 15), 2, 0.8, 0.2)]:
        lead = [c for c, t in zip(raw.ch_names, raw.get_channel_types()) if t == kind or kind in c.lower()]
        if a.no_ssp or not lead:
            continue
        y, w = bandpass(raw, [min(lead, key=lambda c: "veog" not in c.lower())], *band, a.rate)[0][0], round(reach * rate)
        at = signal.find_peaks(abs(y), height=sds * y.std(), distance=round(gap * rate))[0]
        at = at[(at >= w) & (at < len(y) - w)]
        for t in np.intersect1d(types, ["mag", "grad"]) if len(at) >= 5 else []:
            mean = (p @ x[:, at[:, None] + np.arange(-w, w + 1)].mean(1)) * (types == t)[:, None]
            u = linalg.svd(mean, full_matrices=False)[0][:, 0]
            if np.mean((u @ mean) ** 2) * len(at) >= 10 * np.mean((u @ p @ x) ** 2):
                p = p - np.outer(u, u @ p)
    return p


def sphere_centres(coils: list[dict], cortex: Array) -> Array:
    """One sphere for each sensor, fitted to the cortex's convex envelope (Huang, Mosher and Leahy)."""
    k, middle = np.arange(1000), cortex.mean(0)
    z, turn = 1 - (2 * k + 1) / 1000, k * np.pi * (3 - np.sqrt(5))
    u = np.c_[np.sqrt(1 - z * z) * np.cos(turn), np.sqrt(1 - z * z) * np.sin(turn), z]
    reach = (np.array([(cortex @ d).max() for d in u]) - u @ middle + 0.003) / np.maximum(u @ u.T, 1e-9)
    return np.array([fit_sphere(c, middle + u * reach.min(1)[:, None], u[reach.argmin(1)], middle) for c in coils])


def fit_sphere(coil: dict, points: Array, normals: Array, centre: Array) -> Array:
    d = coil["rmag"][:, None] - points
    far = np.linalg.norm(d, axis=2)
    w = abs(coil["w"] @ ((np.cross(coil["cosmag"][:, None], normals) * d).sum(2) / far**3 * (far >= 0.05)))
    w /= w.sum()
    for _ in range(30):
        b = np.linalg.norm(points - centre, axis=1)
        e = (points - centre) / b[:, None]
        centre = centre + np.linalg.solve((j := w[:, None] * (e - w @ e)).T @ j, j.T @ (w * (b - w @ b)))
    return centre


def sarvas(coil: dict, centre: Array, sources: Array) -> Array:
    """The reading of one sensor for unit dipoles along x, y and z: sources x 3."""
    r, o, s = coil["rmag"] - centre, coil["cosmag"], sources - centre
    rn, ro, rs = np.linalg.norm(r, axis=1)[:, None], (r * o).sum(1)[:, None], r @ s.T
    d = np.sqrt(rn**2 - 2 * rs + (s * s).sum(1))
    f, c = d * (rn * d + rn**2 - rs), d + 2 * rn + (rn**2 - rs) / d
    slope, w = (d * d / rn + d + c) * ro - c * (o @ s.T), 1e-7 * coil["w"][:, None] / f
    return np.cross(s, w.T @ o - (w * slope / f).T @ r)


def gain(info: mne.Info, names: list[str], sources: Array, centre: Array | None = None) -> Array:
    """Sensors x sources x 3 in the head frame, with the recording's gradient compensation."""
    rows, grade = [info["ch_names"].index(c) for c in names], info.compensation_grade
    used = rows + (list(mne.pick_types(info, meg=False, ref_meg=True, exclude=[])) if grade else [])
    coils = mne.forward._create_meg_coils([info["chs"][i] for i in used], "normal", info["dev_head_t"])
    centres = sphere_centres(coils[: len(rows)], sources) if centre is None else np.tile(centre, (len(rows), 1))
    g = np.array([sarvas(c, centres[i] if i < len(rows) else centres.mean(0), sources) for i, c in enumerate(coils)])
    return np.tensordot(mne.io.compensator.make_compensator(info, 0, grade)[np.ix_(rows, used)], g, 1) if grade else g


def kernel(g: Array, normals: Array, cov: Array, p: Array, types: Array, keep: Array) -> Array:
    """The rows `keep` of the depth-weighted minimum-norm operator (Lin et al.), projector included."""
    g, cov = np.tensordot(p, g, 1), p @ cov @ p.T
    scale = np.array([np.diag(cov)[types == t].mean() for t in types]) ** -0.5
    value, vector = linalg.eigh(cov * np.outer(scale, scale))
    white = (vector / np.sqrt(value + 0.1)).T[value > 1e-10 * value[-1]] * scale
    power, lead = np.einsum("csk,csk->s", g, g), white @ np.einsum("csk,sk->cs", g, normals)
    prior = np.maximum(power, power.max() / 100) ** -0.5
    prior *= len(white) / (prior @ (lead * lead).sum(0))
    gram = (lead * prior) @ lead.T + np.eye(len(white)) / 9
    return (lead[:, keep] * prior[keep]).T @ linalg.solve(gram, white @ p, assume_a="pos")


def hemisphere(subject: Path, side: str, surface: str) -> dict:
    xyz, faces = nib.freesurfer.read_geometry(subject / "surf" / f"{side}.{surface}")
    label, _, names = nib.freesurfer.read_annot(subject / "label" / f"{side}.aparc.annot")
    gyrus, superior = (label == names.index(n) for n in (b"transversetemporal", b"superiortemporal"))
    cross, normals = np.cross(*(xyz[faces[:, i]] - xyz[faces[:, 0]] for i in (1, 2))), np.zeros_like(xyz)
    np.add.at(normals, faces, cross[:, None])
    return dict(
        xyz=xyz,
        faces=faces,
        cross=cross,
        normals=normals / np.linalg.norm(normals, axis=1)[:, None],
        gyrus=gyrus,
        roi=gyrus | superior & (xyz[:, 1] < xyz[gyrus, 1].mean()),
    )


def activations(x: Array, rate: float, onsets: Array, bad: Array, a: argparse.Namespace) -> tuple[Array, Array, Array]:
    """Site, time and z of each peak of |x|, scored against the latest silence. Rectifies x in place."""
    x, begin = np.abs(x, out=x), np.r_[0, onsets[:-1] + a.silence_after]
    lo, hi = (np.ceil(t * rate - 1e-6).astype(int) for t in (begin, onsets))
    quiet = [k for k in np.flatnonzero(onsets - begin >= a.silence_min - 1e-9) if not bad[lo[k] : hi[k]].any()]
    mean, sd = np.array([(x[:, lo[k] : hi[k]].mean(1), x[:, lo[k] : hi[k]].std(1, ddof=1)) for k in quiet]).swapaxes(0, 1)
    latest = np.searchsorted(hi[quiet], np.arange(x.shape[1]), "right") - 1
    peaks = (x[:, 1:-1] > x[:, :-2]) & (x[:, 1:-1] >= x[:, 2:]) & ((latest >= 0) & ~bad)[1:-1]
    site, i = np.divmod(np.flatnonzero(peaks), peaks.shape[1])
    left, top, right, k = x[site, i], x[site, i + 1], x[site, i + 2], latest[i + 1]
    shift = (left - right) / (2 * (left - 2 * top + right))
    z = (top - (left - right) * shift / 4 - mean[k, site]) / np.where(sd > 0, sd, np.nan)[k, site]
    time = (i + 1 + shift) / rate
    keep = (z > a.threshold) & (time >= onsets[0] + 0.5)
    return site[keep], time[keep], z[keep]


def smoother(n: int, offsets: range) -> Array:
    m = sum(np.eye(n, k=d) * np.exp(-d * d / 1.28) for d in offsets)
    return m / m.sum(1)[:, None]


def strf(site: Array, time: Array, z: Array, onsets: Array, row: Array, n: int) -> Array:
    """Smoothed receptive fields: sites x frequencies x lags."""
    count, tone, total = np.bincount(row), np.searchsorted(onsets, time) - 1, np.maximum(np.bincount(site, None, n), 1)
    m = np.zeros(n * len(count) * 125)
    while len(tone):
        lag = np.floor((time - onsets[tone]) * 250).astype(int)
        near = (tone >= 0) & (lag < 125)
        site, time, z, tone = site[near], time[near], z[near], tone[near]
        m += np.bincount((site * len(count) + row[tone]) * 125 + lag[near], z, len(m))
        tone -= 1
    m = m.reshape(n, -1, 125) * (count.mean() / count)[:, None] / total[:, None, None]
    m -= m[:, :, BASE].mean((1, 2), keepdims=True)
    return smoother(len(count), range(-2, 2)) @ m @ smoother(125, range(-1, 3)).T


def peak(m: Array, window: slice) -> tuple[Array, Array, Array, Array]:
    """Row, latency, height and z of the highest cell in a window of lags."""
    part, base = m[:, :, window], m[:, :, BASE]
    row, lag = np.unravel_index(part.reshape(len(m), -1).argmax(1), part.shape[1:])
    top = np.where(part.max((1, 2)) > 0, part.max((1, 2)), np.nan)
    return row, LAGS[window][lag], top, (top - base.mean((1, 2))) / base.std((1, 2))


def fit_gaussian(y: Array, octaves: Array, f0: Array, t0: Array) -> tuple[Array, Array]:
    """Bounded Levenberg-Marquardt on all sites at once: height, offset, centre (2), widths (2), shear; and r2."""
    f, t, y = np.repeat(octaves, y.shape[2]), np.tile(LAGS[FIT], len(octaves)), y.reshape(len(y), -1)
    low, high = np.array([[0, 0, f[0] - 0.5, 62, 1 / 16, 1, -80], [100, 100, f[-1] + 0.5, 154, 8, 160, 80]])

    def model(p: Array, y: Array) -> tuple[Array, Array, Array]:
        height, offset, fc, tc, sf, st, shear = p.T[:, :, None]
        u, v = (f - fc) / sf, (t - tc - shear * (f - fc)) / st
        e = np.exp(-np.minimum(u * u + v * v, 200) / 2)
        du, dv, r = height * e * u / sf, height * e * v / st, y - offset - height * e
        j = np.stack([e, np.ones_like(e), du - shear * dv, dv, du * u, dv * v, dv * (f - fc)], 1)
        return (r * r).sum(1), j @ j.swapaxes(1, 2), (j @ r[:, :, None])[:, :, 0]

    p = np.stack(np.broadcast_arrays(1.0, 0, f0, t0, 0.5, 12, 0), 1)
    (sse, h, g), damping, on = model(p, y), np.full(len(y), 0.01), np.flatnonzero(np.isfinite(y[:, 0]))
    for _ in range(200):
        free = ~((p[on] <= low) & (g[on] < 0) | (p[on] >= high) & (g[on] > 0))
        m = h[on] * free[:, None] * free[:, :, None] + np.eye(7) * (damping[on, None, None] * h[on] + 1e-12)
        trial = np.clip(p[on] + np.linalg.solve(m, (g[on] * free)[:, :, None])[:, :, 0], low, high)
        s2, h2, g2 = model(trial, y[on])
        better, done = s2 < sse[on], abs(sse[on] - s2) < 1e-10 * sse[on]
        p[on[better]], sse[on[better]], h[on[better]], g[on[better]] = (v[better] for v in (trial, s2, h2, g2))
        damping[on] *= np.where(better, 1 / 3, 4)
        if not len(on := on[~done]):
            break
    return p, 1 - sse / (y.var(1) * y.shape[1])


def features(x: Array, rate: float, onsets: Array, hz: Array, bad: Array, a: argparse.Namespace) -> tuple:
    found, good = activations(x, rate, onsets, bad, a), ~bad[np.ceil(onsets * rate - 1e-6).astype(int)]
    (freqs, row), tones, span = np.unique(hz[good], return_inverse=True), onsets[good], np.ptp(onsets) + 0.5
    m = strf(*found, tones, row, len(x))
    (best, latency, top, z), early, beaten = peak(m, M100), peak(m, M50), np.ones(len(x))
    for j in range(1, a.shifts + 1):
        moved = onsets[0] + (tones - onsets[0] + span * j / (a.shifts + 1)) % span
        beaten += peak(strf(*found, np.sort(moved), row[np.argsort(moved)], len(x)), M100)[3] >= z
    p, r2 = fit_gaussian(m[:, :, FIT] / top[:, None, None], np.log2(freqs), np.log2(freqs[best]), latency)
    t = pd.DataFrame(
        dict(
            best_frequency_hz=freqs[best],
            latency_ms=latency,
            peak_z=z,
            bandwidth_oct=FWHM * p[:, 4],
            temporal_width_ms=FWHM * p[:, 5],
            modulation_rate_hz=500 / (FWHM * p[:, 5]),
            fit_frequency_hz=2 ** p[:, 2],
            fit_latency_ms=p[:, 3],
            fit_r2=r2,
            p_value=beaten / (a.shifts + 1) if a.shifts else np.nan,
        )
    )
    t[np.isnan(z)] = np.nan
    t[["m50_frequency_hz", "m50_latency_ms", "m50_z"]] = np.c_[freqs[early[0]], early[1], early[3]] + 0 * early[3][:, None]
    t["responsive"] = 1 * (
        (z > a.min_z) & (abs(latency - 100) <= 20) & (t.bandwidth_oct >= 0.375) & (best % (len(freqs) - 1) > 0)
    )
    return t.assign(n_activations=np.bincount(found[0], None, len(x))), m.astype(np.float32), freqs


def gradient(h: dict, octave: Array) -> tuple[dict, list[dict]]:
    """The map's main direction and its reversals; `octave` is NaN off the responsive vertices."""
    on, xyz = np.isfinite(octave), h["xyz"]
    faces, cross = (h[k][on[h["faces"]].all(1) & h["cross"].any(1)] for k in ("faces", "cross"))
    if len(faces) < 10 or not np.ptp(octave[faces]):
        return {}, []
    link = sparse.csr_matrix((np.ones(faces.size), (faces.ravel(), np.roll(faces, 1, 1).ravel())), (len(on),) * 2)
    link, v, area = 1.0 * (link + link.T + sparse.eye(len(on)) > 0), np.nan_to_num(octave), np.linalg.norm(cross, axis=1)
    for _ in range(5):
        v = link @ v / link.sum(1).A1
    g = sum(v[faces[:, i], None] * np.cross(cross, xyz[faces[:, i - 1]] - xyz[faces[:, i - 2]]) for i in range(3))
    tensor = (g.T / area**3) @ g
    axis, long = linalg.eigh(tensor)[1][:, -1], linalg.eigh(np.cov(xyz[h["gyrus"]].T))[1][:, -1]
    axis *= np.sign(axis[1]) or 1
    profile = pd.Series(v[on]).groupby(np.floor((xyz[on] - xyz[h["gyrus"]].mean(0)) @ axis / 2)).median()
    turns = [
        dict(kind=kind, position_mm=2 * profile.index[i] + 1, frequency_hz=2 ** profile.iloc[i])
        for kind, sign in (("low", -1), ("high", 1))
        for i in signal.find_peaks(sign * profile.values, prominence=0.5)[0]
    ]
    angle = np.degrees(np.arccos(np.sqrt(long @ tensor @ long / np.trace(tensor))))
    return dict(zip(["axis_x", "axis_y", "axis_z"], axis), gradient_angle_deg=angle, n_reversals=len(turns)), turns


def analyse(path: Path, who: str, a: argparse.Namespace) -> tuple[pd.DataFrame, list[dict], list[dict]]:
    raw, stem, prefix = read(path), path.name.rsplit("_", 1)[0], "" if who == "n/a" else f"{who}_"

    def table(end: str) -> pd.DataFrame:
        near = [*path.parent.glob(f"{stem}_{end}.tsv"), *sorted(path.parent.glob(f"{stem.split('_task')[0]}*_{end}.tsv"))]
        return pd.read_csv(near[0], sep="\t") if near else pd.DataFrame(columns=["name"])

    e = (pd.read_csv(a.events, sep="\t") if a.events else table("events")).sort_values("onset", kind="stable")
    column = next(c for c in ("frequency_hz", "frequency", "trial_type") if c in e)
    e["hz"] = e[column].astype(str).str.extract(r"^(?:freq_)?(\d+\.?\d*)$")[0].astype(float)
    listed = table("channels").set_index("name").reindex(columns=["status", "type"])
    raw.info["bads"] += list(listed.index[listed.status == "bad"])
    other = listed.index[~listed.type.astype(str).str.contains("^(?:MEG|EEG|SEEG|ECOG|DBS)")]
    picks = mne.pick_types(raw.info, meg=True, ref_meg=False)
    picks = picks if (meg := len(picks) > 0) else mne.pick_types(raw.info, eeg=True, seeg=True, ecog=True, dbs=True)
    names = [c for c in np.array(raw.ch_names)[picks] if c not in other and (not a.channels or c in a.channels.split(","))]
    x, rate = bandpass(raw, names, *a.band, a.rate)
    tones, time = e[(e.hz > 0) & e.onset.between(0, (x.shape[1] - 1) / rate)], np.arange(x.shape[1]) / rate
    marks = [(m["onset"] - raw.first_time, m["duration"], m["description"]) for m in raw.annotations]
    marks += list(zip(e.onset, e.duration, e.get("trial_type", e.hz)))
    bad = sum(((time >= t) & (time < t + d) for t, d, s in marks if str(s).lower().startswith("bad")), 0 * time) > 0
    mix, halves = projector(raw, names, x, rate, a) if meg else None, {}
    subject = a.freesurfer or a.input / "derivatives" / "freesurfer" / who
    if meg and a.sites != "channels" and subject.is_dir():
        halves = {side: hemisphere(subject, f"{side.lower()}h", a.surface) for side in "LR"}
        xyz, normals, roi = (np.concatenate([h[k] for h in halves.values()]) for k in ("xyz", "normals", "roi"))
        move = mne.transforms._get_trans(a.trans or next(subject.glob("bem/*-trans.fif")), "mri", "head")[0]["trans"]
        noise = a.noise or a.input / json.loads(path.with_suffix(".json").read_text())["AssociatedEmptyRoom"].split("::")[-1]
        cov = (
            mne.pick_channels_cov(mne.read_cov(noise), names, [], ordered=True).data
            if noise.name.endswith("cov.fif")
            else np.cov(bandpass(read(noise), names, *a.band, a.rate)[0])
        )
        g = gain(raw.info, names, xyz / 1000 @ move[:3, :3].T + move[:3, 3])
        mix = kernel(g, normals @ move[:3, :3].T, cov, mix, np.array(raw.get_channel_types(names)), roi)
        sites = pd.DataFrame(
            [dict(site=f"{s}{v}", hemisphere=s, vertex=v) for s in "LR" for v in np.flatnonzero(halves[s]["roi"])]
        )
    else:
        side = table("electrodes").set_index("name").reindex(index=names, columns=["hemisphere"]).hemisphere
        sites = pd.DataFrame(dict(site=names, hemisphere=side.values, vertex=np.nan))
    parts = [
        features(x[i : i + 64] if mix is None else mix[i : i + 64] @ x, rate, tones.onset.values, tones.hz.values, bad, a)
        for i in range(0, len(sites), 64)
    ]
    t, summary, turns = pd.concat([sites, pd.concat([p[0] for p in parts], ignore_index=True)], axis=1), [], []
    t.insert(0, "participant", who)
    np.save(a.out / f"{prefix}strf.npy", np.concatenate([p[1] for p in parts]))
    axes = dict(axes=["site", "frequency_hz", "lag_ms"], site=list(t.site), frequency_hz=list(parts[0][2]), lag_ms=list(LAGS))
    (a.out / f"{prefix}strf.json").write_text(json.dumps(axes))
    for side, s in t.groupby("hemisphere"):
        key, shape, found = dict(participant=who, hemisphere=side), {}, []
        if halves:
            maps = s.set_index("vertex")[MAPS].reindex(range(len(halves[side]["xyz"])))
            maps.loc[maps.responsive != 1, MAPS[:4]] = np.nan
            arrays = [nib.gifti.GiftiDataArray(maps[c].to_numpy(np.float32), meta={"Name": c}) for c in MAPS]
            nib.save(nib.GiftiImage(darrays=arrays), a.out / f"{prefix}hemi-{side}_tonotopy.func.gii")
            shape, found = gradient(halves[side], np.log2(maps.best_frequency_hz.values))
        summary.append(
            key | dict(n_sites=len(s), n_responsive=s.responsive.sum(), responsive_percent=100 * s.responsive.mean()) | shape
        )
        turns += [key | r for r in found]
    return t, summary, turns


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", type=Path)
    for flag in ("out", "events", "freesurfer", "trans", "noise"):
        parser.add_argument(f"--{flag}", type=Path, required=flag == "out")
    for flag, value in {
        "task": "tones",
        "channels": "",
        "sites": "auto",
        "surface": "pial",
        "seed": 0,
        "threads": 1,
        "shifts": 0,
        "rate": 250.0,
        "threshold": 1.0,
        "min-z": 3.5,
        "silence-after": 0.35,
        "silence-min": 0.1,
    }.items():
        parser.add_argument(f"--{flag}", type=type(value), default=value)
    parser.add_argument("--band", type=lambda text: [float(hz) for hz in text.split("-")], default=[3.0, 13.0])
    parser.add_argument("--participant-label", nargs="+", default=["*"])
    for flag in ("--no-ssp", "--quiet"):
        parser.add_argument(flag, action="store_true")
    a, runs = parser.parse_args(), {}
    mne.set_log_level("ERROR")
    a.out.mkdir(parents=True, exist_ok=True)
    for f in sorted(
        f for who in a.participant_label for f in a.input.glob(f"sub-{who.removeprefix('sub-')}/**/*_task-{a.task}_*")
    ):
        if f.suffix in (".fif", ".ds", ".vhdr", ".edf", ".bdf", ".set"):
            runs.setdefault(f.name.split("_")[0], f)
    tables, summary, turns = zip(*(analyse(f, who, a) for who, f in (runs or {"n/a": a.input}).items()))
    halves = pd.DataFrame(
        sum(summary, []),
        columns="participant hemisphere n_sites n_responsive responsive_percent "
        "gradient_angle_deg axis_x axis_y axis_z n_reversals".split(),
    )
    both = halves.pivot(index="participant", columns="hemisphere", values="responsive_percent").reindex(columns=["L", "R"])
    d = (both.R - both.L).dropna().astype(float)
    error, n = d.sem() or np.nan, len(d)
    margin, t = stats.t.ppf(0.975, n - 1) * error, d.mean() / error
    test = dict(
        n_participants=n,
        difference_percent=d.mean(),
        ci_low_percent=d.mean() - margin,
        ci_high_percent=d.mean() + margin,
        t=t,
        df=max(n - 1, 0),
        p_value=2 * stats.t.sf(abs(t), n - 1),
    )
    reversals = pd.DataFrame(sum(turns, []), columns="participant hemisphere kind position_mm frequency_hz".split())
    for name, frame in dict(
        features=pd.concat(tables), hemispheres=halves, reversals=reversals, lateralization=pd.DataFrame([test])
    ).items():
        frame.to_csv(a.out / f"{name}.tsv", sep="\t", index=False, na_rep="n/a", float_format="%.8g")


if __name__ == "__main__":
    main()
