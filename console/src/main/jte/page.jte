@import io.novate.console.view.*
@param PageHeader header
@param Page page
@template.document(title = page.title, body = @`
    @template.header(header)
    <main id="main" data-live="${page.live ? "yes" : null}">
        <div class="heading">
            <div>
                @for(Page.Link crumb : page.breadcrumbs)
                    <a class="crumb" href="${crumb.address().toString()}">${crumb.text()}</a>
                @endfor
                <h1>${page.title}</h1>
                <span class="subtitle">${page.subtitle}</span>
            </div>
            <p id="freshness" class="${header.stale() ? "stale" : "fresh"}" data-part="yes">${header.freshness()}</p>
        </div>
        @if(!page.figures.isEmpty())
            <dl id="figures" data-part="yes">
                @for(Page.Figure figure : page.figures)
                    <div>
                        <dt>${figure.label()}</dt>
                        <dd class="${figure.alarming() ? "figure alarm" : "figure"}">
                            @if(figure.drillDown() == null)${figure.value()}@else<a href="${figure.drillDown().toString()}">${figure.value()}</a>@endif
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
                        @template.table(table, header.address())
                    </section>
                @elseif(panel instanceof Chart chart)
                    @template.chart(chart, header.address())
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
