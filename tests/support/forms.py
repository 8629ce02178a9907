"""Reads the forms of a page, to send them as a browser would."""

from dataclasses import dataclass, field
from html.parser import HTMLParser
from urllib.parse import urljoin

from django.core.files.uploadedfile import SimpleUploadedFile


@dataclass
class Form:
    url: str
    fields: dict = field(default_factory=dict)
    blanks: dict = field(default_factory=dict)
    """The type of each field that is there to be filled in."""

    def send(self, client, **filled):
        data = self.fields | filled
        files = {
            name: SimpleUploadedFile("upload.txt", value)
            for name, value in data.items()
            if isinstance(value, bytes)
        }
        return client.post(self.url, data | files)


def forms_of(reply):
    """Those that are posted: one for each of their buttons."""
    parser = _Parser(reply.wsgi_request.get_full_path())
    parser.feed(reply.text)
    return parser.forms


def form_with(reply, name):
    return next(form for form in forms_of(reply) if name in form.fields)


class _Parser(HTMLParser):
    def __init__(self, url):
        super().__init__()
        self.url, self.forms, self.form, self.buttons, self.select = url, [], None, [], None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, kind, value = given.get("name"), given.get("type", tag), given.get("value") or ""
        if tag == "form" and given.get("method") == "post":
            self.form, self.buttons = Form(urljoin(self.url, given.get("action", ""))), []
        elif self.form is None or (kind in {"checkbox", "radio"} and "checked" not in given):
            return
        elif tag == "button":
            self.buttons += [given] * (given.get("type") != "button")
        elif tag == "select":
            self.select = name
        elif tag == "option" and ("selected" in given or self.select not in self.form.fields):
            self.form.fields[self.select] = [value]
        elif tag in {"input", "textarea"} and name:
            self.form.fields.setdefault(name, []).append(value or "on" * (kind == "checkbox"))
            if not value and kind not in {"hidden", "checkbox", "radio"}:
                self.form.blanks[name] = kind

    def handle_endtag(self, tag):
        if tag == "form" and (form := self.form):
            for button in self.buttons:
                pressed = {button["name"]: [button.get("value", "")]} if "name" in button else {}
                url = urljoin(form.url, button.get("formaction", ""))
                self.forms.append(Form(url, form.fields | pressed, form.blanks))
            self.form = None
