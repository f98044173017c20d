"""A workbook's sheets, as cells that say what the user sees."""
