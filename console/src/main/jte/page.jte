@import io.novate.console.view.*
@param Frame frame
@param Page page
@template.document(title = page.title, body = @`
    @template.header(frame)
    <main id="main" data-live="${page.live ? "yes" : null}">
        <div class="heading">
            <div>
                @for(Page.Link crumb : page.crumbs)
                    <a class="crumb" href="${crumb.address().toString()}">${crumb.text()}</a>
                @endfor
                <h1>${page.title}</h1>
                <span class="subtitle">${page.subtitle}</span>
            </div>
            <p id="freshness" class="${frame.stale() ? "stale" : "fresh"}" data-part="yes">${frame.freshness()}</p>
        </div>
        @if(!page.figures.isEmpty())
            <dl id="figures" data-part="yes">
                @for(Page.Figure figure : page.figures)
                    <div>
                        <dt>${figure.label()}</dt>
                        <dd class="${figure.alarming() ? "figure alarm" : "figure"}">
                            @if(figure.behind() == null)${figure.value()}@else<a href="${figure.behind().toString()}">${figure.value()}</a>@endif
                        </dd>
                        <dd>${figure.note()}</dd>
                    </div>
                @endfor
            </dl>
        @endif
        @if(!page.tabs.isEmpty())
            <nav class="tabs" aria-label="Views">
                @for(Page.Link tab : page.tabs)
                    <a href="${tab.address().toString()}" aria-current="${tab.current() ? "page" : null}">${tab.text()}</a>
                @endfor
            </nav>
        @endif
        <div class="panels">
            @for(Panel panel : page.panels)
                @if(panel instanceof Table table)
                    <section id="${table.id}" class="${table.narrow ? "narrow" : null}">
                        @template.table(table, frame.address())
                    </section>
                @elseif(panel instanceof Chart chart)
                    @template.chart(chart, frame.address())
                @elseif(panel instanceof Panel.Form form)
                    @template.form(form)
                @elseif(panel instanceof Panel.Text text)
                    <section>
                        <div class="bar"><h2>${text.title()}</h2></div>
                        <pre tabindex="0">${String.join("\n", text.lines())}</pre>
                    </section>
                @endif
            @endfor
        </div>
    </main>
`)
