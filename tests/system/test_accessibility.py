"""An approved report conforms to PDF/UA-1, by veraPDF."""

import subprocess

import pytest

from programs import files
from tests.reports.pdfs import full_report


@pytest.mark.parametrize("procedure", ["fcw", "cib", "dbs", "fmvss127", "paeb"])
def test_verapdf_finds_no_fault_in_a_signed_report(cast, procedure, tmp_path):
    report = tmp_path / "report.pdf"
    report.write_bytes(files.read(full_report(cast, procedure).final_pdf_id))
    check = ["verapdf", "-f", "ua1", "--format", "text", "--verbose", report]
    assert subprocess.run(check, capture_output=True, text=True).stdout.split() == ["PASS", str(report), "ua1"]
