<workbook><workbookPr date1904="0"/><sheets><sheet name="a" state="visible" r:id="1"/></sheets></workbook>
