"""Moved."""

from deckpub.catalog.review import (
    MAKER,
    MANUFACTURER,
    Content,
    Subject,
    maker_name,
    manufacturer_subject,
    number_text,
    of_maker,
    of_provision,
    provision_subject,
    subject_name,
)

__all__ = [
    "MAKER",
    "MANUFACTURER",
    "Content",
    "Subject",
    "maker_name",
    "manufacturer_subject",
    "number_text",
    "of_maker",
    "of_provision",
    "provision_subject",
    "subject_name",
]
