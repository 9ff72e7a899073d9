import csv
import io
from dataclasses import replace

import openpyxl
import pytest

from thuyluc import InputError, build, load, save
from thuyluc.api import FLOW, PRESSURE, Field, Refusal, _, sections
from thuyluc.project.content import content_of
from thuyluc_plugins.workbook.names import Names
from thuyluc_plugins.workbook.writing import write_folder, write_workbook
from thuyluc_plugins.workbook.writing.hints import heading, short_heading
from thuyluc_plugins.workbook.writing.slots import Slot, parts_of


def line(head="H", pipe=(), units="us", **more):
    return build(
        method="nfpa13",
        units=units,
        nodes=[{"id": "01", "elevation": -1.5}, {"id": head, "elevation": 0}],
        pipes=[{"from": "01", "to": head, "length": 10, "size": "3/4", **dict(pipe)}],
        sinks=[{"node": head, "type": "sprinkler", "k": 5.6, "min_pressure": 7}],
        sources=[{"node": "01"}],
        **more,
    )


def book(project, language="en", **changes):
    data = write_workbook(content_of(project) | changes, project, project.wording(language))
    return openpyxl.load_workbook(io.BytesIO(data))


def files(project):
    written = write_folder(content_of(project), project, project.wording("vi"))
    assert all(data.startswith(b"\xef\xbb\xbf") for data in written.values())
    return {
        name: list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))
        for name, data in written.items()
    }


def by_name(cells):
    return {cell.value.split("\n")[-1]: cell for cell in cells if cell.value}


def first_row(sheet):
    return {name: cell.offset(1, 0) for name, cell in by_name(sheet[1]).items()}


def drop_down(cell):
    [rule] = [rule for rule in cell.parent.data_validations.dataValidation if cell in rule]
    source = cell.parent.parent["_lists"][rule.formula1.split("!")[1].replace("$", "")]
    return [row[0].value for row in source], rule.showErrorMessage and (rule.errorStyle or "stop")


@pytest.fixture(scope="module")
def english():
    return book(line(defaults={"pipes": {"extra_length": 2}}))


def test_every_table_has_a_sheet_and_every_field_is_shown_or_offered(english):
    for section in sections(line().registry).values():
        sheet = english[str(section.label)]
        cells = by_name(sheet[1] if section.is_table else sheet["A"][1:])
        spare = [cell for cell in sheet[1] if not cell.value]
        offered = {item.split(" / ")[-1] for item in drop_down(spare[0])[0]} if spare else set()
        assert {*cells, *offered} >= {field.name for field in section.all_fields()}
        assert sheet.freeze_panes == "B2"
        assert not section.is_table or all(cell.comment.text for cell in cells.values())
    assert english["_lists"].sheet_state == "hidden"


def test_headers_have_each_language_the_unit_and_the_name():
    both = book(line(units="metric"), "vi+en")
    assert both["Mặc định"]["A1"].value == "Bảng"
    assert [cell.value for cell in both["Công trình"][1]] == ["Khóa", "Giá trị", "Ghi chú"]
    assert by_name(both.worksheets[3][1])["length"].value == "Chiều dài (m)\nLength (m)\nlength"


@pytest.mark.parametrize("language", ["vi", "en", "vi+en", "en+vi"])
@pytest.mark.parametrize("units", ["us", "metric", "tcvn"])
def test_every_header_that_is_written_means_its_own_field_alone(language, units):
    project = line(units=units)
    names, wording = Names(project.registry), project.wording(language)
    for part in parts_of(content_of(project), project):
        for slot in part.slots.values():
            for field in slot.fields.values():
                text = heading(replace(slot, fields={"": field}), project, wording)
                assert names.columns(part.name).header(text).meanings[0] == {slot.name}, text


def test_a_column_of_two_dimensions_names_no_unit():
    def unit(*dimensions):
        fields = {str(at): Field("k", kind, _("Name")) for at, kind in enumerate(dimensions)}
        return Slot("k", fields, is_common=True, words=None).unit("us")

    assert (unit(FLOW, FLOW), unit(FLOW, PRESSURE), unit(FLOW, "text")) == ("gpm", "", "")


def test_a_share_names_no_unit(english):
    assert "%" not in by_name(english["Options"]["A"])["local_losses"].value


def test_only_the_columns_that_the_rows_need_are_shown():
    written = book(line(pipe={"locked": True}))
    names = list(by_name(written["Pipes"][1]))
    assert names == ["id", "from", "to", "length", "size", "material", "fittings", "locked"]
    pump = ["rated_flow", "rated_pressure", "curve", "suction_pressure", "suction_bore"]
    assert list(by_name(written["Sources"][1])) == ["id", "node", "type", *pump]
    assert list(by_name(written["Calculations"][1])) == ["name", "type"]
    assert "pump: rated_flow, rated_pressure" in written["Sources"]["I1"].comment.text


@pytest.mark.parametrize("language", ["vi", "en"])
def test_each_heading_on_offer_names_its_field(language):
    project = line(units="tcvn")
    names, wording = Names(project.registry), project.wording(language)
    for part in parts_of(content_of(project), project):
        for slot in part.slots.values():
            text = short_heading(slot, project, wording)
            assert names.columns(part.name).header(text).meanings[0] == {slot.name}, text


def test_a_vietnamese_workbook_has_vietnamese_values_and_lists():
    pipe = {"fittings": "2E T", "material": "steel-sch40", "locked": True}
    written = book(line(pipe=pipe), "vi", scenarios=[{"open": ["auto", "H"]}])
    pipes = first_row(written["Đoạn ống"])
    shown = [pipes[name].value for name in ("fittings", "material", "locked")]
    assert shown == ["2 cút, tê", "Ống thép Schedule 40", "có"]
    assert drop_down(pipes["locked"])[0] == ["có", "không"]
    assert "côn thu" in drop_down(pipes["fittings"])[0]
    assert first_row(written["Trường hợp tính toán"])["open"].value == "tự động; H"
    offered = [cell.value for row in written["_lists"] for cell in row if cell.value]
    english = {*line().registry.sinks, *line().registry.materials, *line().registry.fittings}
    assert english.isdisjoint(offered)


def test_drop_downs_reach_far_and_block_only_closed_choices(english):
    pipes = {name: cell.offset(300_000, 0) for name, cell in first_row(english["Pipes"]).items()}
    sizes, others = drop_down(pipes["size"])
    assert {"1 1/4", "DN32"} <= set(sizes)
    assert others == "warning"
    assert drop_down(pipes["material"]) == (list(line().registry.materials), "stop")
    assert drop_down(first_row(book(line(pipe={"closed": False}))["Pipes"])["closed"])[0] == [
        "true",
        "false",
    ]
    assert not drop_down(pipes["fittings"])[1]
    units = by_name(english["Project"]["A"])["units"]
    assert drop_down(units.offset(0, 1)) == (["us", "metric", "tcvn"], "stop")
    assert "header wins" in units.offset(0, 2).value


def test_ids_and_sizes_are_formatted_as_text(english):
    cells = first_row(english["Pipes"])
    assert [(cells[name].value, cells[name].number_format) for name in ("from", "size")] == [
        ("01", "@"),
        ("3/4", "@"),
    ]
    assert english["Pipes"].column_dimensions["A"].number_format == "@"


def test_defaults_are_rows(english):
    assert [cell.value for cell in english["Defaults"][2][:3]] == [
        "pipes",
        "Extra equivalent length (ft)\nextra_length",
        2,
    ]


@pytest.mark.parametrize("name", ["=1+1", "{=1+1}", "http://a.vn", "<r>&</r>", "#N/A"])
def test_text_stays_text(name):
    cell = book(line(name))["Nodes"]["A3"]
    assert (cell.value.strip(), cell.data_type, cell.hyperlink) == (name, "s", None)


def test_a_number_keeps_every_digit():
    assert first_row(book(line(pipe={"length": 0.1 + 0.2}))["Pipes"])["length"].value == 0.1 + 0.2


@pytest.mark.parametrize("names", [[f"H{n}" for n in range(6000)], ["🔥" * 17_000]])
def test_a_cell_too_long_for_excel_is_refused(names):
    with pytest.raises(Refusal) as caught:
        book(line(), scenarios=[{"open": names}])
    assert str(caught.value.cause).startswith("Scenarios, cell B2: the text is longer than")


def test_a_blank_that_would_take_the_default_is_refused():
    project = line(defaults={"sinks": {"zone": "A"}})
    with pytest.raises(Refusal):
        book(project, sinks=[{"node": "H", "type": "sprinkler", "zone": " "}])


def test_csv_files_are_plain_and_run_no_formula():
    written = files(line("=1+1", {"length": 4.026}, defaults={"pipes": {"fittings": "2E T"}}))
    assert set(written) == {
        f"{name}.csv" for name in ("project", "defaults", "nodes", "pipes", "sinks", "sources")
    }
    assert written["project.csv"][:2] == [["key", "value"], ["format", "1"]]
    assert written["defaults.csv"][1] == ["pipes", "fittings", "2 elbow, tee"]
    assert written["nodes.csv"][1][:2] == ["01", "-1.5"]
    assert written["pipes.csv"][0][:5] == ["id", "from", "to", "length", "size"]
    assert written["pipes.csv"][1][:5] == ["", "01", " =1+1", "4.0260", "3/4"]


def test_an_id_that_csv_would_change_is_refused(tmp_path):
    project = build(
        method="nfpa13",
        units="us",
        nodes=[{"id": "1.0", "elevation": 0}],
        sinks=[{"node": "1.0", "type": "fixed-flow", "flow": 100, "min_pressure": 20}],
        sources=[{"node": "1.0"}],
    )
    with pytest.raises(InputError, match="whole number"):
        save(project, tmp_path / "folder")


def test_a_macro_workbook_is_read_but_never_written(tmp_path):
    path = tmp_path / "project.xlsm"
    with pytest.raises(InputError, match=r"End the name with \.xlsx"):
        save(line(), path)
    assert not path.exists()
    save(line(), path.with_suffix(".xlsx"))
    assert list(load(path.with_suffix(".xlsx").rename(path)).network.nodes["id"]) == ["01", "H"]
