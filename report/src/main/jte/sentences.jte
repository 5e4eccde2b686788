@import java.util.List
@param String id
@param List<String> sentences
@if(sentences.isEmpty())
<p class="muted">None.</p>
@else
<ul id="${id}" class="sentences">
  @for(String sentence : sentences)
  <li>${sentence}</li>
  @endfor
</ul>
@endif
