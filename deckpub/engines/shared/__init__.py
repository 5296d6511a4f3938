"""What every engine works with: the product's inputs, the edition, one gage and grade, and the record of results."""
