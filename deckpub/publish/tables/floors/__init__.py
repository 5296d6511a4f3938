"""Tables of composite slabs, and of deck as a form."""
