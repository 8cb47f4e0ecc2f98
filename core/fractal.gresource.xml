<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/fractal-layer">
@FILES@
  </gresource>
</gresources>
