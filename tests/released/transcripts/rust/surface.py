"""Usage: surface.py DIRECTORY

Each item, field, variant, method and implementation on a crate's pages of rustdoc. Each is a topic
of its own, so a signature that changes is reported as lost.
"""

import html
import re
import sys
from pathlib import Path


def plain(markup: str) -> str:
    text = html.unescape(re.sub(r"<[^>]*>", "", re.sub(r"<div", " <div", markup)))
    # A colon and a space would end the topic, and a parameter's name is no part of the API.
    text = re.sub(r"\b(?<!pub )(?<!')[a-z_]+: ", "", text) if "fn " in text else text
    return " ".join(text.split()).replace(": ", ":")


crate = Path(sys.argv[1])
for page in sorted(crate.rglob("*.html")):
    markup, name = page.read_text(), page.relative_to(crate).with_suffix("")
    if 'http-equiv="refresh"' in markup:
        continue
    facts = {"exists"}
    facts.update(f"exports {export}" for export in re.findall(r'id="reexport\.(\w+)"', markup))
    # Blanket implementations come from other crates, and an alias repeats what it stands for.
    markup = re.split(r'<h2 id="(?:blanket-implementations|aliased-type|deref-methods)', markup)[0]
    for declaration in re.findall(r'item-decl"><code>(.*?)</code>', markup, re.S):
        facts.add(re.split(r" ?[{(]", plain(declaration))[0])
        if page.name.startswith("type."):
            facts.add(plain(declaration))
    for field in re.findall(r'id="structfield\..*?<code>(.*?)</code>', markup, re.S):
        facts.add(plain(field))
    own, _, of_traits = markup.partition('<h2 id="trait-implementations"')
    headers = re.findall(r'<h[34] class="code-header">(.*?)</h[34]>', own, re.S)
    headers += re.findall(r'<h3 class="code-header">(.*?)</h3>', of_traits, re.S)
    facts.update(plain(header) for header in headers)
    for fact in sorted(facts):
        # Freeze and UnsafeUnpin are unstable, so no program can name them.
        if not re.search(r"\b(Freeze|UnsafeUnpin) for", fact):
            print(name, fact)
