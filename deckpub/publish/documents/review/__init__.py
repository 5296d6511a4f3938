"""The engineer's review: each provision as deckpub computes it, in a workbook to sign and a PDF to read beside it."""
