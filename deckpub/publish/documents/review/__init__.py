"""The review, as a PDF and as a workbook."""
