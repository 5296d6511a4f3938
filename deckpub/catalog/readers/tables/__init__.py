"""The one reader of tables, as Excel saves them and as the trade prints them.

    file → sheets of cells        text_files, workbook
         → tables                 blocks, headings
         → facts and numbers      titles, cells

`reader` runs them, and `model` has the data that passes between these stages.
"""
