@import java.util.List
@import org.heschl.recording.Words
@import org.heschl.report.Remarks
@import org.heschl.study.Version
@import org.heschl.study.run.Outcome
@import org.heschl.study.run.Summary
@param boolean isDemo
@param String dataSet
@param List<Summary> analyses
@param String style
<!doctype html>
<html lang="en">
<head>
@template.head(title = isDemo ? "Demo" : "Study", style = style)
<style>
  .failed { color: #a3231a; }
  .first { margin-bottom: 0; font-size: 18px; }
  .card > h2 { margin-top: 0; }
  .card > p:last-child { margin-bottom: 0; }
</style>
</head>
<body>
<nav>
  <span class="brand">Heschl</span>
  @for(Summary analysis : analyses)
  <a href="#${analysis.analysis()}">${analysis.analysis()}</a>
  @endfor
</nav>
<main>
<header>
  @if(isDemo)
  <h1>Demo <span class="badge">Simulated data</span></h1>
  <p class="source"><code>heschl demo</code> on <code>${dataSet}</code></p>
  @else
  <h1>Study</h1>
  <p class="source"><code>heschl run</code> on <code>${dataSet}</code></p>
  @endif
</header>

<div class="cards">
  @for(Summary analysis : analyses)
  <section id="${analysis.analysis()}" class="card">
    <h2>${analysis.analysis()} <small>${analysis.taskInWords()}</small></h2>
    @if(analysis.hasResults())
    @if(!analysis.findings().isEmpty())
    <p class="first">${analysis.findings().get(0)}</p>
    @if(!isDemo)
    <p class="muted">${String.join(" ", analysis.findings().subList(1, analysis.findings().size()))}</p>
    @endif
    @endif
    <p>
      <a href="${analysis.analysis()}/report.html"><b>Open the report</b></a>
      @if(!analysis.warnings().isEmpty())
      <span class="muted">(${Words.count(Remarks.merged(analysis.warnings(), analysis.group()).size(), "warning")})</span>
      @endif
    </p>
    @if(!analysis.reason().isEmpty())
    <p class="muted">These results are ${analysis.reason()}.</p>
    @endif
    @if(!isDemo)
    <h3>In the group: ${Words.count(analysis.group().size(), "participant")}</h3>
    <p>${String.join(", ", analysis.group())}</p>
    @endif
    @elseif(analysis.isLost())
    <p class="failed"><b>Failed:</b> ${analysis.reason()}</p>
    <p class="muted">If there is a folder <code>${analysis.analysis()}</code>, it is from an earlier run.</p>
    @else
    <p class="muted">Not run: ${analysis.reason()}.</p>
    @endif
    @if(!analysis.lost().isEmpty())
    <h3 class="failed">Without a result: ${Words.count(analysis.lost().size(), "participant")}</h3>
    <ul class="sentences">
      @for(Outcome lost : analysis.lost())
      <li><b>${lost.participant()}</b>: ${lost.reason()}</li>
      @endfor
    </ul>
    @endif
    @if(!analysis.skipped().isEmpty())
    <details>
      <summary>${Words.count(analysis.skipped().size(), "participant")} skipped</summary>
      <ul class="sentences">
        @for(Outcome skipped : analysis.skipped())
        <li>${skipped.participant()}: ${skipped.reason()}</li>
        @endfor
      </ul>
    </details>
    @endif
  </section>
  @endfor
</div>

<footer>
  Heschl ${Version.NUMBER}.
  @if(isDemo)
  What was planted in each data set is listed in <code>data/NAME/derivatives/truth</code>.
  @else
  Who is in each analysis is also listed in <a href="status.tsv">status.tsv</a>.
  @endif
</footer>
</main>
</body>
</html>
