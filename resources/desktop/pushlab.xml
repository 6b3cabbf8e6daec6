<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pushlab-session">
    <comment>pushlab session</comment>
    <icon name="pushlab"/>
    <glob pattern="*.pushlab"/>
    <magic><match type="string" offset="0" value="\x0a\x0fpushlab session"/></magic>
  </mime-type>
</mime-info>
