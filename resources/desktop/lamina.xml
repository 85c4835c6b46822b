<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lamina-project">
    <comment>Lamina project</comment>
    <icon name="lamina"/>
    <glob pattern="*.lamina"/>
    <magic priority="50">
      <match type="string" offset="0" value="\x89LAMINA\n"/>
    </magic>
  </mime-type>
</mime-info>
