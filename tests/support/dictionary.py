"""A made-up Toolbox dictionary, in which `-ni` marks both a noun's plural and its genitive."""

from boas.accounts.members import found_language
from boas.readers import File
from boas.transfers import importing

SFM = r"""
\lx tal
\ps n
\ge stone
\pl talni
\pdl Gen
\pdv talni
\xv Talni bo sek.
\xe The stones are here.

\lx rum
\ps n
\ge house
\xv Bo rumni, e <b>tal</b>.
\xe Here are houses, and a <i>stone</i>.
\xv Rumni wa.
\xv Mi wa ta rumak.
\xe I go to the little house.

\lx pon
\ps n
\ge child
\pl pona
\xv Ponni wa ta rum.
\xe The children go home.

\lx sek
\ps n
\ge river
\xv Wa ta rum sekni.
\xe Go to the house of the river.

\lx sulat
\ps v
\ge write
\xv Pon sumulat.
\xe The child wrote.
"""


def import_dictionary(language, user, run_jobs, text=SFM):
    row = importing.upload(language, user, [File("words.sfm", text.encode())])
    run_jobs(importing.PREVIEW)
    importing.confirm(row, user)
    run_jobs(importing.IMPORT)
    row.refresh_from_db()
    language.refresh_from_db()
    return row


def dictionary_language(owner, run_jobs):
    language = found_language("Talian", owner)
    import_dictionary(language, owner, run_jobs)
    return language
