def test_inspect_shows_what_was_read(kugiri, save):
    save("a.txt", "定例会議\n\n田中 0:01\n今日は雨ですね\n\n鈴木 0:05\n傘です\n".encode("cp932"))
    result = kugiri("inspect", "a.txt", "--lines", 1)
    assert (result.exit_code, result.stderr) == (0, "")
    assert result.stdout.splitlines() == [
        "a.txt",
        "  format      transcript",
        "  layout      times, speakers",
        "  left out    '定例会議'",
        "  encoding    cp932",
        "  talks       1",
        "  characters  10",
        "  speakers    田中, 鈴木",
        "  duration    0:00:06.0",
        "  first lines 0:00:01.0-0:00:05.0  [田中] 今日は雨ですね",
    ]


def test_inspect_goes_on_after_a_bad_file(kugiri, save):
    save("b.csv", "組,中身,位置\n赤,雨ですね,100\n白,傘ですね,300\n")
    result = kugiri("inspect", "a.txt", "b.csv", "--fields", "中身, speaker=1,start=位置,unit=100")
    assert result.exit_code == 1
    assert "a.txt: no such file" in result.stderr
    assert "0:00:03.0-0:00:04.0  [白] 傘ですね" in result.stdout


def test_a_role_that_does_not_exist_is_wrong_usage(kugiri):
    result = kugiri("inspect", "a.csv", "--fields", "voice=1")
    assert result.exit_code == 2
    assert "no role 'voice'" in result.stderr


def test_a_thousand_bad_lines_of_one_kind_are_one_message(kugiri, save):
    save("a.jsonl", '{"text": "雨です。"}\n' + '{"text": 1}\n' * 1000 + '{"text": "\n')
    result = kugiri("segment", "a.jsonl")
    assert (result.exit_code, result.stdout) == (1, "雨です。\n")
    many, one = result.stderr.splitlines()
    assert many.endswith("(1,000 are like this: line 2, line 3, line 4 and so on)")
    assert "line 1002" in one
