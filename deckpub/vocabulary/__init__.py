"""The words that every layer shares, as values with types: signs, design methods, limit states and cases."""
