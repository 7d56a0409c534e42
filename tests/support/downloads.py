"""One class's work, as each course system would hand it over, with its gradebook."""

from nerode.formats.link import token_of
from tests.support.examples import opened, zipped

GIVEN = "a b\n->A B C\nB A D\n*C E F\n*D E F\n*E E F\nF F F\n"
HOMEWORK = f'''title = "Homework 3"
due = 2030-03-01T23:59:00

[[problem]]
name = "p1"
points = 10
given = """
{GIVEN}"""

[[problem]]
name = "p10"
points = 5
key = "regex: (0|1)*1"
'''
RIGHT_1 = "a b\n->AB AB CDE\n*CDE CDE F\nF F F\n"
PARTLY_1 = "a b\n->AB AB C\n*C E F\n*E E F\nF F F\n"
WRONG_1 = "a b\n->ABF ABF CDE\n*CDE CDE ABF\n"
RIGHT_10 = "0 1\n->x x y\n*y x y\n"
NFA_10 = "0 1\n->x x {x,y}\n*y - -\n"
PHOTO = b"\xff\xd8\xff\xe0" + bytes(range(256)) * 40
LINK = f"https://nerode.example/m/{token_of(opened(RIGHT_10))}/rounds/3"
TABLE = (
    "<p>p1:</p><table>"
    + "".join(
        f"<tr>{''.join(f'<td><p>{cell}</p></td>' for cell in row)}</tr>"
        for row in (["", "a", "b"], ["-&gt;s", "s", "t"], ["*t", "t", "-"])
    )
    + "</table>"
)

TOTALS = {"accented": 15, "resubmitted": 15, "late": 7.92, "linked": 5, "photo": 10, "typed": 15}
"""In the order of each sheet's rows. After them comes one who handed in nothing."""


def canvas():
    page = "<html><head><title>HW: X</title>{}</head><body><h1>HW: X</h1>{}</body></html>"
    files = {
        "núñezjosé_101_9001_p1.txt": RIGHT_1,
        "núñezjosé_101_9002_answer.txt": RIGHT_10,
        "again_102_9003_p1.txt": WRONG_1,
        "again_102_10004_p1-1.txt": RIGHT_1,
        "again_102_9005_P10.txt": RIGHT_10,
        "slow_LATE_103_9006_hw3_p1.txt": PARTLY_1,
        "slow_LATE_103_9007_hw3_p10.txt": NFA_10,
        "linker_104_link.html": page.format(
            f'<meta http-equiv="Refresh" content="0; url={LINK}" />', ""
        ),
        "snap_105_9008_p1.txt": RIGHT_1,
        "snap_105_9009_IMG_2041.jpg": PHOTO,
        "typist_106_text.html": page.format(
            "", f'<div>{TABLE}<p>p10: <a href="{LINK}">here</a></p></div>'
        ),
    }
    names = ["Núñez, José", "Again, A", "Slow, S", "Linker, L", "Snap, S", "Typist, T", "None, N"]
    sheet = [
        "Student,ID,SIS User ID,SIS Login ID,Section,Homework 30 (7),Homework 3 (8),Current Score",
        ",,,,,Manual Posting,,",
        "    Points Possible,,,,,10.00,15.00,(read only)",
        *(f'"{name}",{id_},00{id_},u{id_},A,101.00,,50' for id_, name in enumerate(names, 101)),
    ]
    return zipped(**files), "\n".join([*sheet, ""]).encode()


def moodle(*, german=False):
    files = {
        "José Núñez_101_assignsubmission_file/p1.txt": RIGHT_1,
        "José Núñez_101_assignsubmission_file/answer.txt": RIGHT_10,
        "A Again_102_assignsubmission_file_/p1.txt": WRONG_1,
        "A Again_102_assignsubmission_file_/p1_v2.txt": RIGHT_1,
        "A Again_102_assignsubmission_file_/p10.txt": RIGHT_10,
        "S Slow_103_assignsubmission_file_all.zip": zipped(**{"p1.txt": PARTLY_1, "p10/x": NFA_10}),
        "L Linker_104_assignsubmission_onlinetext/onlinetext.html": f"<html><p>{LINK}</p></html>",
        "S Snap_105_assignsubmission_file/p1.txt": RIGHT_1,
        "S Snap_105_assignsubmission_file/p10.jpg": PHOTO,
        "T Typist_106_assignsubmission_onlinetext_/onlinetext.html": f"{TABLE}<p>p10) {LINK}</p>",
    }
    head = (
        'Identifier,"Full name","Email address",Status,Grade,"Maximum Grade",'
        '"Grade can be changed","Last modified (submission)","Last modified (grade)",'
        '"Feedback comments"'
    )
    row = '"Participant {0}",{1},{0}@example.org,"Submitted{2}",,15.00,Yes,"Friday, 9:14 PM",-,'
    if german:
        head = (
            "ID,Voller Name,E-Mail,Status,Wertung,Bestwertung,Änderbar,Abgabe,Geändert,Rückmeldung"
        )
        row = 'Teilnehmer/in{0},{1},{0}@example.org,"Abgegeben{2}",,"15,00",Ja,"Freitag, 21:14",-,'
    rows = [
        row.format(id_, f"N{id_}", " - 2 hours 5 mins late" * (id_ == 103))
        for id_ in range(101, 108)
    ]
    return zipped(**files), "\n".join([head, *rows, ""]).encode("utf-8-sig")


def blackboard():
    files = {}

    def attempt(user, time, typed="", **own):
        stem = f"Homework_3_{user}_attempt_2030-03-{time}-00-00"
        typed = typed or "There is no student submission text data for this assignment."
        files[f"{stem}.txt"] = (
            f"Name: José Núñez ({user})\r\nAssignment: Homework_3\r\n\r\n"
            f"Submission Field:\r\n{typed}\r\n\r\nComments:\r\n"
            "There are no student comments for this assignment.\r\n\r\nFiles:\r\n"
        )
        files.update({f"{stem}_{name}.txt": content for name, content in own.items()})

    attempt("u_101", "01-10", p1=RIGHT_1, answer=RIGHT_10)
    attempt("u102", "01-09", p1=WRONG_1, p10=RIGHT_10)
    attempt("u102", "01-11", p1=RIGHT_1)
    attempt("u103", "02-08", p1=PARTLY_1, p10=NFA_10)
    attempt("u104", "01-10", f"<p>{LINK}</p>")
    attempt("u105", "01-10", p1=RIGHT_1, photo=PHOTO)
    attempt("u106", "01-10", f"{TABLE}<p>p10: {LINK}</p>")
    head = ["Last Name", "First Name", "Username", "Homework 3 [Total Pts: 15 Score] |664617"]
    head += ["Grading Notes", "Notes Format", "Feedback to Learner", "Feedback Format"]
    users = ["u_101", *(f"u{number}" for number in range(102, 108))]
    rows = [
        ["Núñez", "José", user, "Needs Grading", "", "SMART_TEXT", "", "HTML"] for user in users
    ]
    lines = ("\t".join(f'"{cell}"' for cell in row) + "\r\n" for row in (head, *rows))
    return zipped(**files), "".join(lines).encode("utf-16")


def gradescope():
    work = [
        (101, "01 10", {"p1.txt": RIGHT_1, "answer.txt": RIGHT_10}),
        (102, "01 11", {"p1.txt": RIGHT_1, "p10.txt": RIGHT_10}),
        (102, "01 09", {"p1.txt": WRONG_1}),
        (103, "02 08", {"p1.txt": PARTLY_1, "p10.txt": NFA_10}),
        (104, "01 10", {"link.txt": LINK}),
        (105, "01 10", {"p1.txt": RIGHT_1, "scan.png": PHOTO}),
        (106, "01 10", {"links.txt": f"p10: {LINK}\np1 is /m/{token_of(opened(RIGHT_1))}/table/1"}),
    ]
    files, listed = {}, "---\n"
    for number, (sid, time, own) in enumerate(work):
        files |= {f"assignment_1_export/submission_{number}/{name}": own[name] for name in own}
        listed += (
            f"submission_{number}:\n  :submitters:\n  - :name: José Núñez\n    :sid: '00{sid}'\n"
            f"    :email: {sid}@example.org\n  :created_at: 2030-03-{time}:00:00.123456000 Z\n"
            "  :history:\n  - :submitters:\n    - :name: Someone Else\n  :score: 0.0\n"
        )
    files["assignment_1_export/submission_metadata.yml"] = listed
    rows = [f"José;Núñez;00{sid};0,5;" for sid in range(101, 108)]
    sheet = "\r\n".join(["First Name;Last Name;SID;Homework 2;Homework 3", *rows])
    return zipped(**files), sheet.encode("cp1252")


SYSTEMS = {
    "Canvas": canvas,
    "Moodle": moodle,
    "Moodle in German": lambda: moodle(german=True),
    "Blackboard": blackboard,
    "Gradescope": gradescope,
}
