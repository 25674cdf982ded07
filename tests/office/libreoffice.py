"""Usage: libreoffice.py FILE...

Prints, as JSON, each document's paragraphs as LibreOffice has them once all changes are accepted, and once all are
rejected, and its comments. A paragraph is its stretches of like formatting. It needs the Python that has
LibreOffice's `uno`.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from itertools import groupby
from pathlib import Path

LOOKS = ("CharWeight", "CharPosture", "CharUnderline", "CharColor", "CharHeight", "CharFontName", "HyperLinkURL")
COMMENT = "com.sun.star.text.textfield.Annotation"


def each(things):
    enumeration = things.createEnumeration()
    while enumeration.hasMoreElements():
        yield enumeration.nextElement()


def paragraphs(text):
    for block in each(text):
        if block.supportsService("com.sun.star.text.TextTable"):
            for name in block.getCellNames():
                yield from paragraphs(block.getCellByName(name))
        else:
            portions = [(part.getString(), str([getattr(part, look, "") for look in LOOKS])) for part in each(block)]
            alike = groupby((portion for portion in portions if portion[0]), lambda portion: portion[1])
            yield [["".join(text for text, _ in group), look] for look, group in alike]


def texts(document):
    yield document.Text
    for listed in (document.Footnotes, document.Endnotes, document.DrawPage):
        things = map(listed.getByIndex, range(listed.Count))
        things = (getattr(thing, "TextBoxContent", None) or thing for thing in things)
        yield from (thing for thing in things if hasattr(thing, "createEnumeration"))
    pages = document.StyleFamilies.getByName("PageStyles")
    for page in map(pages.getByName, sorted(pages.ElementNames)):
        names = (f"{kind}Text{which}" for kind in ("Header", "Footer") for which in ("", "Left", "First"))
        yield from filter(None, (getattr(page, name) for name in names))


def comments(document):
    """Each is its author, the text that it is on, and its remark."""
    fields = (field for field in each(document.TextFields) if field.supportsService(COMMENT))
    return sorted([field.Author, field.Anchor.String, field.Content] for field in fields)


def main():
    import uno
    from com.sun.star.beans import PropertyValue
    from com.sun.star.connection import NoConnectException

    def make(context, service):
        return context.ServiceManager.createInstanceWithContext(f"com.sun.star.{service}", context)

    def decided(path, decision):
        document = desktop.loadComponentFromURL(path.as_uri(), "_blank", 0, [PropertyValue("Hidden", 0, True, 0)])
        count = len(list(each(document.Redlines)))
        command = f".uno:{decision}AllTrackedChanges"
        make(office, "frame.DispatchHelper").executeDispatch(document.CurrentController.Frame, command, "", 0, [])
        result = [paragraph for text in texts(document) for paragraph in paragraphs(text)]
        seen = {"changes": count, decision.lower(): result, f"comments on {decision.lower()}": comments(document)}
        document.close(True)
        return seen

    address = f"pipe,name=oracle{os.getpid()};urp;"
    with tempfile.TemporaryDirectory() as profile:
        options = ["--headless", "--norestore", f"-env:UserInstallation={Path(profile).as_uri()}"]
        program, office = subprocess.Popen(["soffice", *options, f"--accept={address}"], stdout=sys.stderr), None
        resolver = make(uno.getComponentContext(), "bridge.UnoUrlResolver")
        while not office and program.poll() is None:
            try:
                office = resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
            except NoConnectException:
                time.sleep(0.2)
        desktop = make(office, "frame.Desktop")
        try:
            paths = [Path(name).absolute() for name in sys.argv[1:]]
            print(json.dumps({path.name: decided(path, "Accept") | decided(path, "Reject") for path in paths}))
        finally:
            desktop.terminate()
            program.wait()


if __name__ == "__main__":
    main()
