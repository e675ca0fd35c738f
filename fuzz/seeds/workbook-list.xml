<worksheet><sheetData><row><c><v>900.125</v></c><c><v>4</v></c></row><row><c t="s"><v>0</v></c><c s="2"><v>1.5</v></c><c t="b"><v>1</v></c></row></sheetData></worksheet>
