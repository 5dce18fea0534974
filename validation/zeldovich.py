"""Periodic boxes of Zel'dovich haloes, and an estimator of their multipoles, for boxes.py."""
from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

OMEGA_M, OMEGA_B, H, SIGMA8, N_S = 0.31, 0.049, 0.68, 0.6, 0.965
GROWTH_RATE = 0.78
CELLS_A_VOXEL = 3


def linear_power() -> tuple[Array, Array]:
    """The transfer function of Bardeen et al. (1986, equation G3), scaled to SIGMA8."""
    k = np.geomspace(1e-4, 50, 1000)
    q = k / (OMEGA_M * H * np.exp(-OMEGA_B * (1 + np.sqrt(2 * H) / OMEGA_M)))
    polynomial = 1 + 3.89 * q + (16.1 * q) ** 2 + (5.46 * q) ** 3 + (6.71 * q) ** 4
    power = k**N_S * (np.log1p(2.34 * q) / (2.34 * q)) ** 2 / np.sqrt(polynomial)
    top_hat = 3 * (np.sin(8 * k) - 8 * k * np.cos(8 * k)) / (8 * k) ** 3
    variance = np.sum(k**3 * power * top_hat**2) * np.log(k[1] / k[0]) / (2 * np.pi**2)
    return k, power * SIGMA8**2 / variance


def weights(contrast: Array, bias: float) -> Array:
    """Each cell's excess over the threshold that gives this bias. The displacement adds 1 to it."""
    low, high = -100 * contrast.std(), 4 * contrast.std()
    for _ in range(30):
        threshold = (low + high) / 2
        excess = np.maximum(0, contrast - threshold)
        slope = np.mean(excess * contrast) / (excess.mean() * contrast.var())
        low, high = (threshold, high) if slope < bias - 1 else (low, threshold)
    return np.asarray(excess / excess.mean())


@dataclass(frozen=True)
class Haloes:
    bias: float
    density: float  # In (h/Mpc)^3.
    dispersion: float  # That of their random velocities, in Mpc/h.


@dataclass(frozen=True)
class Box:
    voxels: int
    voxel_size: float

    @property
    def side(self) -> float:
        return self.voxels * self.voxel_size

    @property
    def cell(self) -> float:
        return self.voxel_size / CELLS_A_VOXEL

    def wave_vectors(self) -> Array:
        along = 2 * np.pi * np.fft.fftfreq(CELLS_A_VOXEL * self.voxels, self.cell)
        return np.array(np.meshgrid(along, along, along, indexing="ij"))

    def draw(self, seed: int, axis: int, kinds: list[Haloes]) -> list[Array]:
        """Each kind's positions in redshift space. All trace one field."""
        random = np.random.default_rng(seed)
        vectors = self.wave_vectors()
        k = np.sqrt(np.sum(vectors**2, axis=0))
        modes = np.fft.fftn(random.normal(size=k.shape))
        modes *= np.sqrt(np.interp(k, *linear_power(), left=0) / self.cell**3)
        shifts = np.fft.ifftn(1j * vectors * modes / np.maximum(k, 1e-9) ** 2, axes=(1, 2, 3)).real
        shifts[axis] *= 1 + GROWTH_RATE
        corners = (self.cell * np.indices(k.shape) + shifts).reshape(3, -1)
        contrast = np.fft.ifftn(modes).real.ravel()
        catalogues = []
        for kind in kinds:
            counts = random.poisson(kind.density * self.cell**3 * weights(contrast, kind.bias))
            moved = corners.repeat(counts, axis=1)
            moved += self.cell * random.random(moved.shape)
            moved[axis] += kind.dispersion * random.normal(size=moved.shape[1])
            catalogues.append(moved.T % self.side)
        return catalogues

    def interlaced(self, positions: Array, edges: Array) -> Array:
        """P0 and P2 along z, from two clouds-in-cell grids half a cell apart (Sefusatti et al. 2016).

        Like a chain's, each band is taken to its mean k along the fiducial spectrum.
        """
        vectors = self.wave_vectors()
        modes = np.zeros(vectors.shape[1:], dtype=complex)
        for shift in 0, 0.5:
            below, past = np.divmod(positions / self.cell + shift, 1)
            counts = np.zeros(modes.size)
            for corner in np.ndindex(2, 2, 2):
                cells = np.ravel_multi_index((below.astype(int) + corner).T, modes.shape, "wrap")
                counts += np.bincount(cells, np.where(corner, past, 1 - past).prod(1), modes.size)
            phase = np.exp(1j * shift * self.cell * vectors.sum(axis=0))
            modes += np.fft.fftn(counts.reshape(modes.shape)) * phase / (2 * len(positions))
        cloud = np.sinc(vectors * self.cell / (2 * np.pi)).prod(axis=0) ** 2
        power = self.side**3 * (abs(modes / cloud) ** 2 - 1 / len(positions))
        k = np.sqrt(np.sum(vectors**2, axis=0))
        table = linear_power()
        bands = []
        for low, high in zip(edges, edges[1:]):
            inside = (k >= low) & (k < high)
            shape = np.interp(k[inside].mean(), *table) / np.interp(k[inside], *table)
            legendre = 1.5 * (vectors[2][inside] / k[inside]) ** 2 - 0.5
            bands.append([np.mean(shape * power[inside] * order) for order in (1, 5 * legendre)])
        return np.array(bands).T
