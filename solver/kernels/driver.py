"""One compiled search from start to end. Kernels work in short spells, so it can be cancelled."""

import numpy as np

from solver.arrays import Floats, Ints, among, frozen
from solver.kernels import entries
from solver.kernels.entries import Entries, Request
from solver.kernels.halves import in_halves
from solver.kernels.machine import LANES
from solver.kernels.net import BIDS, PATHS, SCANS, VISITS, Net
from solver.kernels.search import INFEASIBLE, PAUSED
from solver.methods.layer import Layer, Outcome, Stalled, Start, flexible, most_listed
from solver.phases import Auctioned, PathsFound, Progress, Resumed
from solver.run import Run

import os
def _t(name, default): return type(default)(os.environ.get(name, default))
_SHORTLIST = _t("K", 12)
_SPELL = 1 << 24  # cells looked at between two checks for cancellation: about 10 ms
_PATIENCE = _t("PAT", 4.0)
_FACTOR = _t("FAC", 5.0)
_FINAL = _t("FIN", 100.0)
_LEFT = _t("LEFT", 100)
_STEP0 = _t("STEP0", 32.0)
_DEBUG = _t("DBG", 0)
_NO_FLAGS = frozen(np.zeros(0, np.uint8))


def build_net(layer: Layer) -> Net:
    """With no pairs, no shortlists, and all potentials 0."""
    face = layer.face
    rows, columns = face.shape
    hub = rows + columns
    floats = np.full((4, hub + 1 + LANES), np.inf)
    potential, floor, distance, came_at = floats
    potential[: hub + 1] = 0
    potential[rows:hub][~face.active[rows:]] = np.inf
    low, high, quota, load, surplus, used, came_from, touched, settled = np.zeros(
        (9, hub + 2), np.int32
    )
    low[:hub], high[:hub] = face.low, face.high
    runs = face.high + 1
    if face.listed is None:
        floor[:rows][face.active[:rows]] = -np.inf
        runs[:rows] += _SHORTLIST + _SHORTLIST // 2
    else:
        runs[:rows] = np.bincount(face.listed // columns, minlength=rows)
    first = np.zeros(hub + 1, np.int64)
    runs.cumsum(out=first[1:])
    heap_node, heap_place = np.full((2, hub + rows + 8), -1, np.int32)
    closed = _NO_FLAGS if face.closed is None else frozen(face.closed.reshape(-1).view(np.uint8))
    return Net(
        rows,
        columns,
        _SHORTLIST,
        float(layer.scale),
        face.closed is not None,
        frozen(layer.costs.reshape(-1)),
        closed,
        potential,
        floor,
        low,
        high,
        quota,
        load,
        surplus,
        first,
        used,
        np.empty(first[-1], np.int32),
        np.empty(first[-1]),
        distance,
        came_from,
        came_at,
        touched,
        settled,
        heap_node,
        np.empty(hub + rows + 8),
        heap_place,
        *_scratch(rows, columns),
    )


def _scratch(rows: int, columns: int) -> tuple[Floats, np.ndarray, Floats, Floats, Ints]:
    size = rows + 2 * columns + 2 * LANES
    return (
        np.full(columns + LANES, np.inf),
        np.empty(size, np.int32),
        np.empty(size),
        np.empty(size),
        np.zeros(8, np.int64),
    )


class Search:
    def __init__(self, kernels: Entries, layer: Layer, start: Start | None, run: Run) -> None:
        self._kernels, self._layer, self._start, self._run = kernels, layer, start, run
        self._net = build_net(layer)

    def _drive(self, request: Request) -> float:
        self._run.check()
        return self._kernels.drive(self._net, request)

    def outcome(self) -> Outcome | None:
        """None if the face holds no plan."""
        net, start, run, face = self._net, self._start, self._run, self._layer.face
        self._begin()
        if start is not None and run.on_phase:
            run.on_phase(Resumed(int(net.load[: net.rows].sum()), len(start.plan)))
        can_give_up = face.listed is None and not (start and start.correction)
        status = self._augment(patient=not can_give_up)
        if status == PAUSED:
            if start is not None:
                raise Stalled
            if self._suits_auction():
                self._auction()
            status = self._augment(patient=True)
        if status == INFEASIBLE:
            return None
        if _DEBUG: print("end", net.tally[:4])
        if run.on_phase:
            run.on_phase(PathsFound(int(net.tally[PATHS]), int(net.tally[VISITS]), compiled=True))
        hub = net.rows + net.columns
        prices = net.potential[:hub] - net.potential[hub]
        prices[net.rows :] *= -1
        prices[~face.active] = 0
        plan = self._cells(-np.inf, int(net.load[: net.rows].sum()))
        assert plan is not None
        return Outcome(plan[0], prices, lambda cutoff: self._cells(cutoff, most_listed(face)))

    def _begin(self) -> None:
        net, start, layer = self._net, self._start, self._layer
        rows, hub, face = net.rows, net.rows + net.columns, layer.face
        if start is None:
            net.potential[:rows][~flexible(face)[:rows]] = -np.inf
        else:
            net.potential[:rows] = start.prices[:rows]
            net.potential[rows:hub] -= start.prices[rows:]
        cells = face.listed
        if cells is not None:
            costs = layer.costs.copy()  # writeable, as the kernel was compiled for
            paired = np.zeros(len(cells), bool) if start is None else among(cells, start.plan)
        elif start is not None:
            cells, paired = start.plan, np.ones(len(start.plan), bool)
            costs = np.rint(net.costs[cells] * net.scale)
        if cells is not None:
            last = len(cells)
            self._drive(
                Request(entries.ENLIST, 0, last, cells=cells.copy(), numbers=costs, paired=paired.view(np.uint8))
            )
        self._fit()

    def _fit(self) -> None:
        net = self._net

        def fit_rows(first: int, last: int) -> None:
            own = Net(*net[:-5], *_scratch(net.rows, net.columns)) if first else net
            self._kernels.drive(own, Request(entries.FIT_ROWS, first, last))

        if self._layer.face.listed is None:
            band = max(1, _SPELL // net.columns)
            scans = net.tally[SCANS]
            for first in range(0, net.rows, band):
                self._run.check()
                last = min(first + band, net.rows)
                in_halves(fit_rows, first, last, (last - first) * net.columns)
            net.tally[SCANS] = scans  # the count must not depend on the number of threads
        self._drive(Request(entries.FIT))

    def _augment(self, patient: bool) -> int:
        """Unless patient, pause for good once the searches have grown long."""
        net, run = self._net, self._run
        one_pass = net.rows * (net.columns + 512)
        effort = _SPELL if patient else min(_SPELL, one_pass // 2)
        while True:
            paths = net.tally[PATHS]
            scans = net.tally[SCANS]
            status = int(self._drive(Request(entries.AUGMENT, effort=effort)))
            if status != PAUSED:
                return status
            remaining = int(np.maximum(net.surplus, 0).sum())
            if run.on_phase:
                total = max(int(net.quota[: net.rows].sum()), remaining)
                run.on_phase(Progress(total - remaining, total))
            pace = (net.tally[SCANS] - scans) / (net.tally[PATHS] - paths)
            if _DEBUG > 1 or _DEBUG and not patient: print("  ", remaining, net.tally[:4], round(pace * remaining / net.rows, 2))
            if not patient and pace * remaining > _PATIENCE * net.rows:
                return PAUSED

    def _suits_auction(self) -> bool:
        """Rows must know how many pairs they want, and spare seats must not far outnumber them."""
        face, rows = self._layer.face, self._net.rows
        wanted = face.low[:rows].sum()
        return not flexible(face)[:rows].any() and wanted <= face.high[rows:].sum() <= 4 * wanted

    def _auction(self) -> None:
        net, layer = self._net, self._layer
        rows, hub = net.rows, net.rows + net.columns
        wanted = int(layer.face.low[:rows].sum())
        step, rounds = max(layer.largest, 1.0) / _STEP0, 0
        while True:
            rounds += 1
            self._drive(Request(entries.OPEN_ROUND))
            most_bids = net.tally[BIDS] + 200 * wanted
            request = Request(entries.BID, 0, rows // _LEFT, _SPELL, step, float(layer.largest))
            while not (ended := self._drive(request)) and net.tally[BIDS] < most_bids:
                pass
            spread = self._drive(Request(entries.SPREAD))
            if _DEBUG: print("round", step / layer.largest, spread / step, net.tally[:4])
            if not ended or step * _FINAL < spread or step < 0.1:
                break
            step /= _FACTOR
        potentials = net.potential[rows:hub]
        if potentials[potentials < np.inf].max() > 2 * layer.price_limit:
            # Bids run away only when there is no plan; they must not cost the search its exactness.
            self._net = build_net(layer)
            self._begin()
            return
        self._drive(Request(entries.CLOSE_AUCTION))
        self._fit()
        if self._run.on_phase:
            self._run.on_phase(Auctioned(rounds, int(net.tally[BIDS])))

    def _cells(self, cutoff: float, most: int) -> tuple[Ints, Floats] | None:
        room = most + self._net.columns
        cells, reduced = np.empty(room + 1, np.int64), np.empty(room + 1)
        request = Request(entries.NEAR, 0, room, limit=float(cutoff), cells=cells, numbers=reduced)
        count = int(self._drive(request))
        if count < 0:
            return None
        order = cells[:count].argsort(kind="stable")
        return cells[order], reduced[order]
