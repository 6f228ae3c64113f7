"""The schedules of a frame's connections, base plates and footfall checks, and of those that are not designed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from calcsheets.report.frames.refs import DETAIL_NAMES, details_by_calc
from calcsheets.report.frames.schedules import RESULT, by_level, result_cells
from calcsheets.report.frames.tables import Cells, Column, table
from calcsheets.report.frames.views import is_metric
from calcsheets.sheet.convention import Convention
from calcsheets.sheet.frame import FrameDetail, FrameResult
from calcsheets.sheet.records import Table
from calcsheets.sheet.result import CalcResult


def _only(texts: Iterable[str]) -> str:
    """Return the one text that all of these share, or nothing if they differ. Empty texts are ignored."""
    different = set(filter(None, texts))
    return different.pop() if len(different) == 1 else ""


def _forces(detail: FrameDetail) -> Cells:
    """Return the cells for a joint's downward force and its uplift, in kN."""
    return detail.force / 1000 or "", detail.uplift / 1000 or ""


class DetailSchedules:
    """Makes the schedules of a frame's details. `calcs` has the result of each calc of the frame, by its ref."""

    def __init__(self, frame: FrameResult, calcs: Mapping[str, CalcResult], convention: Convention) -> None:
        self._frame, self._calcs, self._convention = frame, calcs, convention
        self._members = {member.mark: member for member in frame.members}
        self._tags = {level.name: level.tag for level in frame.levels}
        self._basis_of_forces = "Forces are design values" if is_metric(convention) else "Forces are required strengths"

    def tables(self) -> Iterator[Table]:
        """Yield each schedule that has rows, starting with the details that are not designed."""
        yield from self._not_designed()
        yield from self._connections()
        yield from self._base_plates()
        yield from self._footfall()

    def _table(self, name: str, caption: str, columns: Sequence[Column], rows: Sequence[Cells]) -> Iterator[Table]:
        if rows:
            yield table(name, caption, columns, rows, self._convention, decimals=1)

    def _places(self, details: Sequence[FrameDetail]) -> str:
        """Return where these details are. A beam's mark names an end only if the other end is not among them."""
        marks = {detail.mark for detail in details}
        places = []
        for detail in details:
            stem, _, end = detail.mark.rpartition("/")
            is_one_end = detail.role == "connection" and not {f"{stem}/end1", f"{stem}/end2"} <= marks
            place = f"{detail.at} ({end[-1]})" if is_one_end else detail.at
            places.append((self._tags[detail.level], place))
        return by_level(places, len(places))

    def _sizes(self, lengths: Sequence[float] | None) -> str:
        sizes = (self._convention.shop_size(1000 * length).replace(" ", "\u00a0") for length in lengths or ())
        return ("×" if is_metric(self._convention) else "\u00a0×\u00a0").join(sizes)

    def _result(self, detail: FrameDetail) -> Cells:
        return result_cells(self._calcs[detail.calc], is_sized=detail.is_sized)

    def _not_designed(self) -> Iterator[Table]:
        groups = defaultdict[tuple[str, str], list[FrameDetail]](list)
        for detail in (detail for detail in self._frame.details if not detail.calc):
            groups[DETAIL_NAMES[detail.role], detail.reason].append(detail)
        rows = [(name, self._places(details), reason) for (name, reason), details in groups.items()]
        caption = "Not covered: these must be designed or assessed separately"
        yield from self._table("not-designed", caption, ["Item", "Where", "Reason"], rows)

    def _connections(self) -> Iterator[Table]:
        groups, rows = details_by_calc(self._frame, "connection"), list[Cells]()
        # What all the connections share goes in the caption, and its column is then empty and left out.
        bolt = _only(details[0].bolt for details in groups.values())
        steel = _only(details[0].steel for details in groups.values())
        for ref, details in groups.items():
            one = details[0]
            beam, support = self._members[one.members[0]], self._members[one.support]
            along = "x" if beam.start[1] == beam.end[1] else "y"
            is_hollow = support.section.startswith(("HSS", "Pipe"))
            face = ""
            if support.web and not is_hollow:
                face = ", flange" if support.web == along else ", web"
            lengths = map(self._sizes, (one.plate, one.plate and [one.weld], one.plate and [one.gap], one.notch))
            plate, *others = lengths
            bolts = one.bolts or "", "" if bolt else one.bolt
            sizes = *bolts, plate, "" if steel else one.steel, *others, *_forces(one)
            rows.append((ref, len(details), beam.section, support.section + face, *sizes, *self._result(one)[1:]))
        notch = "notch" if is_metric(self._convention) else "cope"
        caption = (
            "Connection schedule. A plate is length × width × thickness, and has a fillet weld on each side. "
            f"A {notch} is depth × length. {self._basis_of_forces}"
        )
        columns: list[Column] = ["Ref.", "No.", "Beam", "Support", "Bolts", "Size", ("Plate", "mm"), "Steel"]
        columns += [("Weld", "mm"), ("Gap", "mm"), (notch.capitalize(), "mm"), ("Shear", "kN"), ("Uplift", "kN")]
        columns += RESULT[1:]
        if steel:
            caption += f". Plates are {steel}"
        if bolt:
            caption += f". Bolts are {bolt}"
        yield from self._table("connection-schedule", caption, columns, rows)
        caption = "Where each connection is used. (1) is a beam's left or lower end on a plan, and (2) is the other"
        rows = [(ref, self._places(details)) for ref, details in groups.items()]
        yield from self._table("connection-marks", caption, ["Ref.", "Beams, at both ends unless one is named"], rows)

    def _base_plates(self) -> Iterator[Table]:
        rows: list[Cells] = []
        for ref, details in details_by_calc(self._frame, "base").items():
            one, bases = details[0], ", ".join(detail.at for detail in details)
            sizes = self._members[one.members[0]].section, self._sizes(one.plate), one.steel, *_forces(one)
            rows.append((ref, bases, *sizes, *self._result(one)))
        columns: list[Column] = ["Ref.", "Bases", "Column", ("Plate", "mm"), "Steel", ("Force", "kN"), ("Uplift", "kN")]
        columns += RESULT
        caption = (
            "Base plate schedule. A plate is length × width × thickness, with its length along the column's web. "
            f"{self._basis_of_forces}"
        )
        yield from self._table("base-plate-schedule", caption, columns, rows)

    def _footfall(self) -> Iterator[Table]:
        rows: list[Cells] = []
        for ref, details in details_by_calc(self._frame, "footfall").items():
            members = [self._members[mark] for mark in details[0].members]
            beam, girder = (
                next(one.section for one in members if one.role == role) for role in ("secondary", "primary")
            )
            stated = {step.symbol: step.stated for step in self._calcs[ref].steps}
            values = stated.get("f_n", ""), stated.get("a_p", "")
            rows.append((ref, self._places(details), beam, girder, *values, *self._result(details[0])[1:]))
        columns = ["Ref.", "Bays", "Beam", "Girder", "Frequency", "Peak acceleration / g", *RESULT[1:]]
        caption = "Footfall, by AISC Design Guide 11 as a project criterion. A bay has a check for each beam and girder"
        yield from self._table("footfall-schedule", caption, columns, rows)
