"""The repair and cost of docs/model.md in NumPy or JAX, for systems without zones or losses."""

from __future__ import annotations

from typing import Any

import numpy as np

from measure import Json

Array = Any  # of either library
PENALTY_WEIGHT = 1000


def column(units: list[Json], group: str, key: str) -> Array:
    return np.array([unit.get(group, {}).get(key, 0.0) for unit in units])


class ArrayObjective:
    """Scores one candidate. Each region's cut must be a single piece."""

    def __init__(self, system: Json, library: Any) -> None:
        self.library = library
        self.demand = system["demand"]
        power, chp, heat = (system[f"{kind}_units"] for kind in ("power", "chp", "heat"))
        self.first_chp, self.makers, self.chp_count = len(power), len(power) + len(chp), len(chp)
        most = max(len(unit["region"]) for unit in chp)
        rings = [(unit["region"] * most)[: most + 1] for unit in chp]
        self.corner_p = np.array([[corner["p"] for corner in ring] for ring in rings], dtype=float)
        self.corner_h = np.array([[corner["h"] for corner in ring] for ring in rings], dtype=float)
        self.low, self.high = (
            np.r_[
                [unit[end] for unit in power],
                pick(self.corner_p, axis=1),
                pick(self.corner_h, axis=1),
                [unit[end] for unit in heat],
            ]
            for end, pick in (("min", np.min), ("max", np.max))
        )
        self.fixed = column(power + chp + heat, "cost", "const").sum()
        self.linear, self.square = (
            np.r_[column(power + chp, "cost", f"p{end}"), column(chp + heat, "cost", f"h{end}")]
            for end in ("", "2")
        )
        self.cubic, self.mixed = column(power, "cost", "p3"), column(chp, "cost", "ph")
        self.amplitude = column(power, "valve", "amplitude")
        self.frequency = column(power, "valve", "frequency")

    def spread(self, shortfall: Array, outputs: Array, low: Array, high: Array) -> Array:
        rooms = self.library.where(shortfall > 0, high, low) - outputs
        fraction = self.library.minimum(abs(shortfall) / (abs(rooms.sum()) + 1e-12), 1)
        return outputs + fraction * rooms

    def cuts(self, heats: Array) -> tuple[Array, Array]:
        rise = np.diff(self.corner_h)
        share = (heats[:, None] - self.corner_h[:, :-1]) / np.where(rise == 0, np.nan, rise)
        crosses = abs(share - 0.5) <= 0.5 + 1e-9
        powers = self.corner_p[:, :-1] + share * np.diff(self.corner_p)
        where = self.library.where
        return where(crosses, powers, np.inf).min(1), where(crosses, powers, -np.inf).max(1)

    def repair(self, candidate: Array) -> Array:
        join, first, makers = self.library.concatenate, self.first_chp, self.makers
        others, heats = candidate[:first], candidate[makers:]
        missing = self.demand["heat"] - heats.sum()
        heats = self.spread(missing, heats, self.low[makers:], self.high[makers:])
        low, high = self.cuts(heats[: self.chp_count])
        chp = self.library.clip(candidate[first:makers], low, high)
        chp = self.spread(self.demand["power"] - others.sum() - chp.sum(), chp, low, high)
        missing = self.demand["power"] - others.sum() - chp.sum()
        return join([self.spread(missing, others, self.low[:first], self.high[:first]), chp, heats])

    def __call__(self, candidate: Array) -> Array:
        point = self.repair(candidate)
        first, makers = self.first_chp, self.makers
        others = point[:first]
        valves = abs(
            self.amplitude * self.library.sin(self.frequency * (self.low[:first] - others))
        )
        cost = (
            self.fixed
            + (point * (self.linear + point * self.square)).sum()
            + (self.cubic * others**3 + valves).sum()
            + (self.mixed * point[first:makers] * point[makers : makers + self.chp_count]).sum()
        )
        power_gap = abs(self.demand["power"] - point[:makers].sum())
        return cost + PENALTY_WEIGHT * (power_gap + abs(self.demand["heat"] - point[makers:].sum()))

    def check(self, result: Json) -> None:
        """Raises unless it gives a sweep's best dispatch the sweep's cost."""
        powers = [unit["power"] for unit in result["dispatch"][: self.makers]]
        heats = [unit["heat"] for unit in result["dispatch"][self.first_chp :]]
        cost = float(self(self.library.array(powers + heats)))
        if abs(cost - result["best"]) > 1e-6:
            raise RuntimeError(f"the peer's objective gives {cost}, not {result['best']}")
