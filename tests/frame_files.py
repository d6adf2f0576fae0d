"""Frame files of our own, in both versions of PropBank's XML."""

import zipfile

MEND = """<!DOCTYPE frameset SYSTEM "frameset.dtd">
<frameset>
  <predicate lemma="mend">
    <roleset id="mend.01" name="make whole">
      <aliases><alias pos="v">mend</alias><alias pos="n">mending</alias>
        <alias pos="j">mendable</alias><alias pos="l">do_mending</alias></aliases>
      <roles>
        <role descr="mender" f="pag" n="0"/>
        <role descr="thing &lt;b&gt;torn" f="ppt" n="1"/>
        <role descr="workshop" f="loc" n="m"/>
      </roles>
      <example name="plain">
        <text>Zoë mended
           the net today.</text>
        <arg f="" n="0">Zoë</arg><rel f="">mended</rel><arg f="tmp" n="m">today</arg>
      </example>
    </roleset>
    <roleset id="mend.02" name="get well">
      <roles><role descr="patient" n="1"/></roles>
    </roleset>
  </predicate>
  <predicate lemma="mend_up">
    <roleset id="mend_up.03" name="patch all over">
      <aliases><alias pos="v">mend_up</alias></aliases>
      <roles><role descr="patcher" n="0"/></roles>
    </roleset>
  </predicate>
</frameset>
"""
TRY = """<?xml version="1.0" encoding="utf-8" standalone="no"?>
<!DOCTYPE frameset PUBLIC "-//PB//PropBank Frame v3.4 Transitional//EN" "frameset.dtd">
<frameset>
  <predicate lemma="try">
    <roleset id="try.01" name="have a go">
      <aliases><alias pos="v">try</alias><argalias arg="0" pos="n">trier</argalias></aliases>
      <roles>
        <role descr="hopeful one" f="PAG" n="0"><rolelinks/></role>
        <role descr="venture" f="PPT" n="1"/>
      </roles>
      <example name="plain">
        <text>Ada tried rowing .</text>
        <propbank><rel relloc="1">tried</rel><arg type="ARG0" start="0" end="0">Ada</arg></propbank>
      </example>
    </roleset>
  </predicate>
</frameset>
"""
#: Its third line closes the wrong element.
BROKEN = '<frameset>\n<predicate lemma="wait">\n</frameset>\n'


def write_frames(path, **more):
    """As a zip if the path ends so, else as a folder."""
    files = {f"{stem}.xml": text for stem, text in {"mend": MEND, "try": TRY, **more}.items()}
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, text in files.items():
                archive.writestr(f"frames/{name}", text)
    else:
        path.mkdir()
        for name, text in files.items():
            (path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return path
