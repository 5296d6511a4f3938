"""`deckpub serve`: a catalog's sheets in a browser, kept up with every save."""
