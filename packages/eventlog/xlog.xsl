<?xml version="1.0" encoding="UTF-8"?>
<!-- Shows an xlog file as a table, with errors highlighted: xsltproc xlog.xsl app.xml > app.html -->
<xsl:stylesheet version="1.0"
                xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xlog="http://xlog.sourceforge.net/namespaces/xlog/1.0"
                exclude-result-prefixes="xlog">
  <xsl:output method="html" indent="no" encoding="UTF-8" doctype-system="about:legacy-compat"/>

  <xsl:variable name="errors" select="' ERROR CRITICAL ALERT EMERGENCY '"/>
  <xsl:variable name="warnings" select="' WARNING FAILED_AUDIT '"/>

  <xsl:template match="/xlog:logs">
    <xsl:variable name="entries" select="xlog:report/xlog:entry"/>
    <html lang="en">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title>Log</title>
        <style>
          :root { color-scheme: light dark; font: 14px/1.45 system-ui, sans-serif; }
          body { margin: 1.5rem; }
          h1 { margin: 0; font-size: 1.3rem; }
          p { margin: 0.25rem 0 1rem; }
          table { width: 100%; border-collapse: collapse; }
          th, td { padding: 0.3rem 0.6rem; border-bottom: 1px solid #8884; text-align: left; vertical-align: baseline; }
          td { white-space: nowrap; font-variant-numeric: tabular-nums; }
          td:last-child { width: 100%; min-width: 16rem; white-space: pre-wrap; overflow-wrap: anywhere; }
          tbody th { padding-top: 0.9rem; font-weight: normal; opacity: 0.7; }
          .element { font-family: ui-monospace, monospace; font-size: 0.92em; }
          .element .element { margin-left: 1.25rem; }
          .error { background: #e5484d2e; box-shadow: inset 3px 0 #e5484d; }
          .warning { background: #f5a5242b; }
          .error td:nth-child(2) { font-weight: bold; }
        </style>
      </head>
      <body>
        <h1>Log</h1>
        <p>
          <xsl:value-of select="concat('Entries: ', count($entries), '. Errors: ',
            count($entries[contains($errors, concat(' ', @category, ' '))]), '.')"/>
        </p>
        <table>
          <thead>
            <tr><th>Time (UTC)</th><th>Level</th><th>Caller</th><th>Content</th></tr>
          </thead>
          <xsl:apply-templates select="xlog:report"/>
        </table>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="xlog:report">
    <tbody>
      <!-- A busy log has many reports a second, so only a new day or a new program gets a heading. -->
      <xsl:variable name="previous" select="preceding-sibling::xlog:report[1]"/>
      <xsl:variable name="day" select="substring-before(@date, '@')"/>
      <xsl:if test="not($previous/@src = @src and starts-with($previous/@date, $day))">
        <tr><th colspan="4" scope="rowgroup"><xsl:value-of select="concat($day, ' ', @src)"/></th></tr>
      </xsl:if>
      <xsl:apply-templates select="xlog:entry"/>
    </tbody>
  </xsl:template>

  <xsl:template match="xlog:entry">
    <xsl:variable name="level" select="concat(' ', @category, ' ')"/>
    <xsl:variable name="second" select="floor(@stamp) mod 86400"/>
    <tr>
      <xsl:if test="contains($errors, $level)"><xsl:attribute name="class">error</xsl:attribute></xsl:if>
      <xsl:if test="contains($warnings, $level)"><xsl:attribute name="class">warning</xsl:attribute></xsl:if>
      <td>
        <xsl:value-of select="concat(format-number(floor($second div 3600), '00'), ':',
          format-number(floor($second div 60) mod 60, '00'), ':', format-number($second mod 60, '00'), '.',
          substring(concat(substring-after(@stamp, '.'), '000'), 1, 3))"/>
      </td>
      <td><xsl:value-of select="@category"/></td>
      <td>
        <xsl:value-of select="xlog:caller"/>
        <xsl:if test="xlog:caller and xlog:line">, </xsl:if>
        <xsl:if test="xlog:line">line <xsl:value-of select="xlog:line"/></xsl:if>
      </td>
      <td><xsl:apply-templates select="xlog:content/node()" mode="content"/></td>
    </tr>
  </xsl:template>

  <!-- The user's elements are described, never copied, so none can act in the page. -->
  <xsl:template match="*" mode="content">
    <div class="element">
      <b><xsl:value-of select="local-name()"/></b>
      <xsl:for-each select="@*"><xsl:value-of select="concat(' ', local-name(), '=', .)"/></xsl:for-each>
      <xsl:text> </xsl:text>
      <xsl:apply-templates select="* | text()[normalize-space()]" mode="content"/>
    </div>
  </xsl:template>
</xsl:stylesheet>
