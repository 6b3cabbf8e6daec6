<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<a:theme xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" name="pushlab">
  <a:themeElements>
    <a:clrScheme name="pushlab">
      <a:dk1><a:srgbClr val="1C2330"/></a:dk1>
      <a:lt1><a:srgbClr val="FFFFFF"/></a:lt1>
      <a:dk2><a:srgbClr val="5D6675"/></a:dk2>
      <a:lt2><a:srgbClr val="EEF0F4"/></a:lt2>
      <a:accent1><a:srgbClr val="0069AA"/></a:accent1>
      <a:accent2><a:srgbClr val="00795A"/></a:accent2>
      <a:accent3><a:srgbClr val="BF4F00"/></a:accent3>
      <a:accent4><a:srgbClr val="A83F82"/></a:accent4>
      <a:accent5><a:srgbClr val="8A6800"/></a:accent5>
      <a:accent6><a:srgbClr val="5546B3"/></a:accent6>
      <a:hlink><a:srgbClr val="1F66C1"/></a:hlink>
      <a:folHlink><a:srgbClr val="667080"/></a:folHlink>
    </a:clrScheme>
    <a:fontScheme name="pushlab">
      <a:majorFont><a:latin typeface="Arial"/><a:ea typeface=""/><a:cs typeface=""/></a:majorFont>
      <a:minorFont><a:latin typeface="Arial"/><a:ea typeface=""/><a:cs typeface=""/></a:minorFont>
    </a:fontScheme>
    <a:fmtScheme name="pushlab">
      <a:fillStyleLst>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
      </a:fillStyleLst>
      <a:lnStyleLst>
        <a:ln w="9525"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
        <a:ln w="9525"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
        <a:ln w="9525"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
      </a:lnStyleLst>
      <a:effectStyleLst>
        <a:effectStyle><a:effectLst/></a:effectStyle>
        <a:effectStyle><a:effectLst/></a:effectStyle>
        <a:effectStyle><a:effectLst/></a:effectStyle>
      </a:effectStyleLst>
      <a:bgFillStyleLst>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
      </a:bgFillStyleLst>
    </a:fmtScheme>
  </a:themeElements>
</a:theme>
