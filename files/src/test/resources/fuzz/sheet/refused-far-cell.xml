<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>
<row r="1"><c r="A1" t="inlineStr"><is><t>from</t></is></c><c r="B1" t="inlineStr"><is><t>to</t></is></c><c r="C1" t="inlineStr"><is><t>cost</t></is></c><c r="D1" t="inlineStr"><is><t>built</t></is></c></row>
<row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2"><v>7</v></c><c r="C2"><f>1+2</f><v>3</v></c><c r="ZZZZZZ2" t="b"><v>1</v></c></row>
</sheetData></worksheet>
