@param String title
@param String style
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<%-- The page may fetch nothing, and runs no handler written in an attribute. --%>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-heschl' blob:; style-src 'unsafe-inline'; img-src data: blob:">
<link rel="icon" href="data:,">
<title>${title} · Heschl</title>
$unsafe{"<style>" + style + "</style>"}
