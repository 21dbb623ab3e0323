"""Tables with any header or none, in text, Excel and Word; and Word's paragraphs."""

import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from features.support.errors import KugiriError, KugiriWarning
from sbd.formats.readers import read, read_talks
from sbd.formats.readers.common.times import seconds

pytestmark = pytest.mark.filterwarnings("error")

ONE, TWO, THREE = SAID = "えー今日は雨ですね", "傘を持ってきました", "明日は晴れるそうです"
DIALOGUE = [(ONE, "田中", 1), (TWO, "田中", 5), (THREE, "鈴木", 9)]
ROWS = [[1, "田中", ONE], [5, "田中", TWO], [9, "鈴木", THREE]]


@pytest.mark.parametrize(
    ("spelling", "time"),
    [
        ("1分2秒", 62),
        ("1時間2分3.5秒", 3723.5),
        ("１分", 60),
        ("1m2s", 62),
        ("PT1M2.5S", 62.5),
        ("1500ms", 1.5),
        ("[00:01]", 1),
        ("00:01:02:15", 62.5),
        ("00:01:02;15", 62.5),
        ("00:01:02:250", 62.25),
        ("午後1:30", 48600),
        ("12:30:05 AM", 1805),
        ("1970/1/2 0:01", 86460),
        ("1970-01-02T00:00:01.5Z", 86401.5),
        ("1970年1月2日(金) 0時1分", 86460),
    ],
)
def test_spellings_of_time(spelling, time):
    assert seconds(spelling) == time


@pytest.mark.parametrize(
    "table",
    [
        "いつ,だれ,なに\n1.0,田中,{}\n5.0,,{}\n9.0,鈴木,{}\n",
        "No,IN,OUT,人物,中身,確信度\n1,1,3,田中,{},0.8\n2,5,7,田中,{},0.9\n3,9,11,鈴木,{},0.95\n",
        "定例会議,,\n日時,4月1日,\n,,\n時間,話者,内容\n0:01,田中,{}\n0:05,田中,{}\n0:09,鈴木,{}\n",
        "時間,話者,内容\n0:01 - 0:03,田中,{}\n0:05〜0:07,田中,{}\n0:09-0:11,鈴木,{}\n",
        'start,speaker,text\n"1,000",田中,{}\n"5,000",田中,{}\n"9,000",鈴木,{}\n',
        "start,end,speaker,text\n1,-,田中,{}\n5,n/a,田中,{}\n9,11,鈴木,{}\n",
        "sep=;\n{};田中;1,0;3,5\n{};田中;5,0;7,5\n{};鈴木;9,0;11,5\n",
        "| 時刻 | 誰 | 発言 |\n|---|---|---|\n"
        "| 0:01 | 田中 | {} |\n| 0:05 | 田中 | {} |\n| 0:09 | 鈴木 | {} |\n",
        "0:01\t田中：{}\n0:05\t田中：{}\n0:09\t鈴木：{}\n",
        "text\n[0:01] 田中：{}\n[0:05] 田中：{}\n[0:09] 鈴木：{}\n",
    ],
)
def test_layouts(save, units, table):
    assert units(read(save("a.csv", table.format(*SAID)))) == DIALOGUE


def test_rows_in_order_of_tier_are_put_in_order_of_time(save, units):
    rows = f"田中\t\t1\t3\t{ONE}\n田中\t\t9\t11\t{THREE}\n鈴木\t\t5\t7\t{TWO}\n"
    rows += "メモ\t\t2\t3\t傘を見る\n"
    with pytest.warns(KugiriWarning, match="left out the rows of 'メモ'"):
        talk = read(save("a.txt", rows))
    assert units(talk) == [(ONE, "田中", 1), (TWO, "鈴木", 5), (THREE, "田中", 9)]


def test_notes_above_a_table_without_a_header(save, units):
    rows = "".join(f"{who}\t{t}\t{t + 2}\t2\t0:0{t}\t{said}\n" for t, who, said in ROWS)
    assert units(read(save("a.txt", "作成\t総務部\n版\t第二\n" + rows))) == DIALOGUE


def test_frames(save, units):
    timecodes = "".join(f"00:00:{n:02}:{n % 25:02},{n}回目です\n" for n in range(50))
    assert units(read(save("a.csv", timecodes)))[5][2] == 5.2
    path = save("a.csv", f"start_frame,text\n24,{ONE}\n120,{TWO}\n")
    assert [time for _, _, time in units(read(path, fields={"unit": "24"}))] == [1, 5]
    with pytest.warns(KugiriWarning, match="frames are taken to be 30"):
        assert [time for _, _, time in units(read(path))] == [0.8, 4]


@pytest.mark.parametrize(
    ("table", "advice"),
    [
        ("text,組\n{},赤\n{},白\n{},赤\n", "speaker=組"),
        ("text,番\n{},0\n{},1\n{},0\n", "speaker=番"),
        ("text,位置\n{},100\n{},200\n{},300\n", "start=位置"),
        ("start,text\n朝,{}\n昼,{}\n夜,{}\n", "start=start"),
        ("甲,乙\n{0},あ{0}\n{1},あ{1}\n{2},あ{2}\n", "text=甲"),
    ],
)
def test_a_column_that_is_not_understood_is_said(save, table, advice):
    with pytest.warns(KugiriWarning, match=f"--fields {advice}") as caught:
        read(save("a.csv", table.format(*SAID)))
    assert len(caught) == 1


def test_fields_name_columns_by_header_or_number(save, units):
    path = save("a.csv", f"text,組,位置\n{ONE},赤,100\n{TWO},白,500\n")
    fields = {"speaker": "組", "start": "3", "unit": "100"}
    assert units(read(path, fields=fields)) == [(ONE, "赤", 1), (TWO, "白", 5)]
    with pytest.raises(KugiriError, match="no column is named '班'; there are 'text', '組'"):
        read(path, fields={"speaker": "班"})
    with pytest.raises(KugiriError, match="no role 'voice'"):
        read(path, fields={"voice": "組"})


def test_an_empty_field_says_that_there_is_none(save, units):
    path = save("a.csv", f"name,text\n田中,{ONE}\n")
    assert units(read(path, fields={"speaker": ""})) == [(ONE, None, None)]


def test_sentences_cut_at_their_commas_are_no_table(save):
    with pytest.raises(KugiriError, match="--fields text=2, or use --from text"):
        read(save("a.csv", f"{ONE},{TWO}\n{THREE},そうですか\n"))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("tables")


@settings(max_examples=60)
@given(
    order=st.permutations(["start", "end", "speaker", "text", "number", "score"]),
    header=st.sampled_from([None, str, lambda name: f"列{len(name)}{name[1]}"]),
    spell=st.sampled_from([float, lambda t: t * 1000, "0:{:02}".format, "0分{}秒".format]),
    delimiter=st.sampled_from(",;\t"),
    suffix=st.sampled_from([".csv", ".txt"]),
)
def test_generated_tables_give_back_their_speech(
    folder, units, order, header, spell, delimiter, suffix
):
    expected = [*DIALOGUE, ("はい", "田中", 14)]
    rows = [map(header, order)] if header else []
    for number, (text, speaker, start) in enumerate(expected, 1):
        cells = {"text": text, "speaker": speaker, "start": spell(start), "end": spell(start + 2)}
        cells |= {"number": number, "score": [0.9, 0.4, 0.7, 0.5][number - 1]}
        rows.append([str(cells[name]) for name in order])
    path = folder / f"a{suffix}"
    path.write_text("\n".join(map(delimiter.join, rows)), "utf-8")
    assert units(read(path)) == expected, path.read_text("utf-8")


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book, path / "a.xlsx"


@pytest.mark.parametrize(
    ("time", "origin"),
    [
        (float, 0),
        (lambda t: datetime.time(0, 0, t), 0),
        (lambda t: datetime.timedelta(seconds=t), 0),
        (lambda t: datetime.datetime(2026, 4, 1, 10, 0, t), 1),
    ],
)
def test_excel_times_and_merged_cells(tmp_path, units, time, origin):
    rows = [["時刻", "話者", "発話"], *([time(t), who, said] for t, who, said in ROWS)]
    book, path = workbook(tmp_path, 会議=rows)
    book["会議"].merge_cells("B2:B3")
    book.save(path)
    assert units(read(path)) == [(said, who, t - origin) for said, who, t in DIALOGUE]


def test_excel_sheets(tmp_path):
    book, path = workbook(tmp_path, 表紙=[["定例会議"]], 朝=ROWS, 夜=ROWS, 空=[])
    book.save(path)
    with pytest.warns(KugiriWarning, match="read the sheet '朝', '夜' and not '表紙'"):
        assert [talk.id for talk in read_talks(path)] == ["a-朝", "a-夜"]
    assert read(path, tier="夜").text == "".join(SAID)


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def document(body):
    namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    xml = f'<document xmlns="{namespace}"><body>{body}</body></document>'
    return zipped({"word/document.xml": xml})


def paragraph(*runs):
    return "<p>" + "".join(f"<r><t>{run}</t></r>" for run in runs) + "</p>"


def test_word_paragraphs_have_a_layout_like_any_text(save, units):
    body = "".join(
        f"<p><r><br/><t>{who}</t><tab/><t>0:0{t}</t><br/><t>{said}</t></r></p>"
        for t, who, said in ROWS
    )
    assert units(read(save("a.docx", document(paragraph("定例", "会議") + body)))) == DIALOGUE


def test_word_shows_insertions_but_no_deletions_or_readings(save):
    body = (
        "<p><r><ruby><rt><r><t>あめ</t></r></rt><rubyBase><r><t>雨</t></r></rubyBase></ruby></r>"
        "<del><r><delText>だ</delText></r></del><ins><r><t>です</t></r></ins></p>"
    )
    assert read(save("a.docx", document(body))).text == "雨です\n"


def test_a_word_table(save, units):
    rows = [
        ["時間", "話者", "発言"],
        ["0:01", "田中", ONE],
        ["0:05", "", TWO],
        ["0:09", "鈴木", THREE],
    ]
    table = "".join("<tr>" + "".join(f"<tc>{paragraph(c)}</tc>" for c in r) + "</tr>" for r in rows)
    path = save("a.docx", document(paragraph("定例会議") + f"<tbl>{table}</tbl>"))
    assert units(read(path)) == DIALOGUE


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: zipped({"word/document.xml": " " * 20_000_000}), "like a zip bomb"),
        (lambda: zipped({"talk.txt": ONE}), "unpack it"),
        (lambda: zipped({"xl/workbook.xml": "<a>"}), "the workbook is damaged"),
        (lambda: document(paragraph(ONE))[:-30], "truncated or damaged"),
        (lambda: zipped({"word/document.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "entities"),
    ],
)
def test_a_bad_archive_is_refused(save, content, cause):
    with pytest.raises(KugiriError, match=cause):
        read(save("a.docx", content()))
