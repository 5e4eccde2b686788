@import java.util.List
@import java.util.Map
@import java.util.stream.Collectors
@import org.heschl.analysis.Provenance
@import org.heschl.recording.Words
@import org.heschl.report.Citation
@import org.heschl.report.Page
@import org.heschl.report.Remarks
@param Page.Text text
@param Provenance provenance
@param List<String> changed
@param String style
@param String licences
<!doctype html>
<html lang="en">
<head>
@template.head(title = text.title(), style = style)
</head>
<body data-analysis="${provenance.analysis()}">
<nav>
  <span class="brand">Heschl</span>
  <a href="#findings">Findings</a>
  <a href="#figures">Figures</a>
  <a href="#tables">Tables</a>
  <a href="#quality">Quality</a>
  <a href="#methods">Methods</a>
  <a href="#provenance">Provenance</a>
</nav>
!{boolean simulated = "simulated".equals(provenance.environment().get("data"));}
!{List<String> warnings = Remarks.merged(provenance.warnings(), provenance.participants());}
<main>
<header>
  <h1>
    ${text.title()}
    @if(simulated)
    <span class="badge">Simulated data</span>
    @endif
  </h1>
  <p class="source"><code>heschl ${provenance.analysis()}</code> on <code>${provenance.input()}</code></p>
</header>

<section id="findings" class="card">
  @for(String finding : text.findings())
  <p>${finding}</p>
  @endfor
  @if(!warnings.isEmpty())
  <a class="warning-count" href="#quality">${Words.count(warnings.size(), "warning")}</a>
  @endif
</section>

<section id="figures">
  <noscript><p class="card">The figures need JavaScript. Their numbers are in the tables beside this page.</p></noscript>
  @if(!text.paper().isEmpty())
  <p class="caption">“Compare figure …” in a caption refers to ${text.paper()}.</p>
  @endif
  <div class="cards"></div>
</section>

<section id="tables">
  <h2>Tables</h2>
  <div class="cards"></div>
</section>

<section id="quality">
  <h2>Quality</h2>
  <div class="cards">
    <div class="card">
      <h3>Warnings</h3>
      @template.sentences(id = "warnings", sentences = warnings)
      <h3>Notes</h3>
      @template.sentences(id = "notes", sentences = Remarks.merged(provenance.notes(), provenance.participants()))
    </div>
  </div>
</section>

<section id="methods">
  <h2>Methods</h2>
  <div class="card prose">
    <div class="heading">
      <h3>As run</h3>
      <button type="button" data-copy="methods-text">Copy</button>
    </div>
    <div id="methods-text">
      <p>${simulated ? "The data were simulated. " : ""}${text.methods()} The analysis was run with Heschl ${provenance.version()}${changed.isEmpty() ? " at its defaults" : ", at its defaults but for "}@for(String name : changed)${name.equals(changed.get(0)) ? "" : ", "}<span class="flag">--${name}</span>@endfor.</p>
      @if(!text.departures().isEmpty())
      <h3>Departures from the paper</h3>
      <ul>
        @for(String departure : text.departures())
        <li>${departure}</li>
        @endfor
      </ul>
      @endif
      <h3>References</h3>
      <ul>
        @for(Citation citation : text.citations())
        <li>${citation.reference()}</li>
        @endfor
      </ul>
    </div>
    <details>
      <summary>BibTeX</summary>
      <pre id="bibtex">${text.citations().stream().map(Citation::bibtex).collect(Collectors.joining("\n\n"))}</pre>
      <button type="button" data-copy="bibtex">Copy</button>
    </details>
  </div>
</section>

<section id="provenance">
  <h2>Parameters and provenance</h2>
  <div class="cards">
    <div class="card half">
      <h3>Parameters <small>${changed.isEmpty() ? "all at their defaults" : "bold if not the default"}</small></h3>
      <dl id="parameters">
        @for(Map.Entry<String, List<String>> parameter : provenance.parameters().entrySet())
        <dt><code>--${parameter.getKey()}</code></dt>
        <dd class="${changed.contains(parameter.getKey()) ? "changed" : "usual"}">${parameter.getValue().isEmpty() ? "not given" : String.join(", ", parameter.getValue())}</dd>
        @endfor
      </dl>
    </div>
    <div class="card half">
      <h3>This run</h3>
      <dl>
        <dt>Heschl</dt>
        <dd>${provenance.version()}</dd>
        @for(Map.Entry<String, String> fact : provenance.environment().entrySet())
        <dt>${fact.getKey()}</dt>
        <dd>${fact.getValue()}</dd>
        @endfor
        <dt>participants</dt>
        <dd>${provenance.participants().isEmpty() ? "n/a" : String.join(", ", provenance.participants())}</dd>
      </dl>
      <details>
        <summary>${Words.count(provenance.inputs().size(), "file")} read, with SHA-256</summary>
        <ul class="files">
          @for(Provenance.InputFile file : provenance.inputs())
          <li>${file.path()} <small>${file.bytes()} bytes</small> <code>${file.digest()}</code>@if(file.isSampled()) <small>Not of the whole file: this covers ${Provenance.InputFile.SAMPLES}. Last changed ${file.modified()}.</small>@endif</li>
          @endfor
        </ul>
      </details>
    </div>
  </div>
</section>

<footer>
  <details>
    <summary>This page holds Apache ECharts (Apache-2.0) and three.js (MIT)</summary>
    <pre>${licences}</pre>
  </details>
</footer>
</main>
</body>
</html>
