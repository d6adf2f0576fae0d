import gzip
import random
import struct
import zipfile

import pytest

from arcloom.formats.banks import frame_files
from arcloom.formats.banks.frames import MAX_BYTES, parse
from arcloom.formats.problems import FormatError
from arcloom.roles.frames import read_frames
from tests.corpora import corpus
from tests.frame_files import BROKEN, MEND, TRY, write_frames


def read(path):
    problems = []
    return read_frames(path, problems.append), problems


def with_meaning(meaning, doctype):
    roleset = f'<roleset id="row.01" name="{meaning}"/>'
    return f"{doctype}\n<frameset><predicate>{roleset}</predicate></frameset>"


@pytest.mark.parametrize("name", ["frames", "frames.zip"])
def test_both_versions_are_read_from_a_folder_or_a_zip(tmp_path, name):
    frames, problems = read(write_frames(tmp_path / name))
    mend, attempt = frames.roleset("mend.01"), frames.roleset("try.01")
    assert (len(frames), problems, mend.meaning) == (4, [], "make whole")
    assert mend.roles == {"ARG0": "mender", "ARG1": "thing <b>torn", "ARGM-LOC": "workshop"}
    assert mend.examples == (
        ("Zoë mended the net today.", (("ARG0", "Zoë"), ("rel", "mended"), ("ARGM-TMP", "today"))),
    )
    assert attempt.roles == {"ARG0": "hopeful one", "ARG1": "venture"}
    assert attempt.examples == (("Ada tried rowing .", (("rel", "tried"), ("ARG0", "Ada"))),)


def test_a_folder_of_zips_is_read_and_the_earlier_definition_wins(tmp_path):
    write_frames(tmp_path / "v1.zip")
    write_frames(tmp_path / "v2.zip", mend=MEND.replace("make whole", "fix"), **{"._try": "\0"})
    frames, (problem,) = read(tmp_path)
    assert frames.roleset("mend.01").meaning == "make whole"
    assert problem.is_warning and "v2.zip" in problem.source


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (BROKEN, 3, "mismatched tag"),
        (f"\n\n<!DOCTYPE frameset\n SYSTEM 'a.dtd'>\n{BROKEN}", 7, "mismatched tag"),
        ("", 1, "no element found"),
        ("<html/>", 1, "no PropBank frame file"),
        (MEND.replace("make whole", "make &eacute;"), 4, "undefined entity"),
        ("<frameset><predicate>\n<roleset/></predicate></frameset>", 2, "no id"),
        (TRY.replace('n="1"', 'n="one"').replace("try.01", "wait.01"), 9, "no number"),
    ],
    ids=range(7),
)
def test_a_malformed_file_costs_only_itself(tmp_path, text, line, cause):
    frames, (problem,) = read(write_frames(tmp_path / "f.zip", wait=text))
    assert (len(frames), problem.line) == (4, line)
    assert problem.source.endswith("f.zip/frames/wait.xml")
    assert cause in problem.cause and problem.remedy
    assert (frames.is_unknown("wait.01"), frames.is_unknown("row.01")) == (False, True)


@pytest.mark.parametrize(
    "data",
    [
        MEND.encode("utf-8-sig"),
        MEND.encode("utf-16"),
        MEND.encode("cp1252"),
        f'<?xml version="1.0" encoding="cp850"?>{MEND}'.encode("cp850"),
        f'\n<?xml version="1.0" encoding="iso-8859-1"?>{MEND}'.encode(),
    ],
    ids=range(5),
)
def test_encodings(data):
    assert parse(data, "mend.xml", lambda _: None)[0].examples[0].text.startswith("Zoë ")


def test_no_dtd_and_no_external_entity_is_read(tmp_path):
    (dtd := tmp_path / "f.dtd").write_text('<!ENTITY x "leak"><!ATTLIST roleset name CDATA "leak">')
    (text := tmp_path / "words.txt").write_text("leak")
    system = f'<!DOCTYPE frameset SYSTEM "{dtd.as_uri()}">'
    external = f'<!DOCTYPE frameset [<!ENTITY x SYSTEM "{text.as_uri()}">]>'
    parameter = f'<!DOCTYPE frameset [<!ENTITY % p SYSTEM "{dtd.as_uri()}"> %p;]>'
    frames, problems = read(
        write_frames(
            tmp_path / "frames",
            row=with_meaning("", system).replace(' name=""', ""),
            a=with_meaning("&x;", system),
            b=MEND.replace("Zoë", "&x;").replace(MEND.splitlines()[0], external),
            c=with_meaning("&x;", parameter),
            d=with_meaning("&x;", f"<!-- <!DOCTYPE a> -->{parameter}"),
        )
    )
    assert frames.roleset("row.01").meaning == ""
    assert ["undefined entity" in problem.cause for problem in problems] == [True] * 3 + [False]
    assert "DOCTYPE" in problems[3].cause


def test_entities_are_not_expanded():
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    text = with_meaning("&e12;", f'<!DOCTYPE frameset [<!ENTITY e0 "ha">{levels}]>')
    with pytest.raises(FormatError, match="entities are not expanded"):
        parse(text.encode(), "row.xml", print)


def test_huge_members_are_not_unpacked(tmp_path):
    huge = b" " * (2 * MAX_BYTES)
    path = write_frames(tmp_path / "f.zip", a=huge, b=gzip.compress(huge))
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("frames/c.xml", TRY, zipfile.ZIP_BZIP2)
        archive.writestr("frames/d.xml", huge, zipfile.ZIP_DEFLATED)
    # The last member understates its size.
    before, _, after = path.read_bytes().rpartition(struct.pack("<I", len(huge)))
    path.write_bytes(before + struct.pack("<I", 100) + after)
    frames, problems = read(path)
    causes = ("more than 2 MB", "more than 2 MB", "unusual method", "cannot be read")
    assert len(frames) == 4
    assert all(cause in problem.cause for cause, problem in zip(causes, problems, strict=True))


def test_reading_stops_when_the_members_add_up_to_too_much(tmp_path, monkeypatch):
    monkeypatch.setattr(frame_files, "MAX_TOTAL_BYTES", len(MEND.encode()))
    frames, (problem,) = read(write_frames(tmp_path / "f.zip"))
    assert len(frames) == 3 and "Reading stopped" in problem.cause


def test_damage_anywhere_is_reported_and_never_raised(tmp_path):
    chance, path = random.Random(19), write_frames(tmp_path / "f.zip")
    for target, whole in ((path, path.read_bytes()), (tmp_path / "mend.xml", MEND.encode())):
        for _ in range(200):
            data = bytearray(whole)
            for _ in range(3):
                data[chance.randrange(len(data))] = chance.randrange(256)
            target.write_bytes(data[: chance.choice([None, None, chance.randrange(len(data))])])
            frames, problems = read(target)
            assert len(frames) or problems
            assert all(problem.cause and problem.remedy for problem in problems)


def test_the_release_of_version_3_4_loses_only_its_one_malformed_file():
    frames, (problem,) = read(corpus("frames/v3.4-a-to-c.zip"))
    assert problem.source.endswith("check.xml") and problem.line == 304
    assert frames.roleset("buy.01").roles["ARG0"] == "buyer"
