@import io.novate.console.view.*
@param Chart chart
@param PageUrl address
<section id="${chart.data().id}" class="narrow">
    <div class="bar">
        <h2>${chart.title()}</h2>
        @for(Chart.Key key : chart.keys())
            <span class="key"><i class="${key.style()}"></i>${key.text()}</span>
        @endfor
    </div>
    <div id="${chart.data().id}-chart" class="chart" data-part="yes">
        <svg viewBox="0 0 ${Chart.WIDTH} ${chart.height()}" role="img" aria-label="${chart.title()}">
            @for(Chart.Shape shape : chart.shapes())
                @if(shape.kind() == Chart.Kind.BAR)
                    <rect class="${shape.style()}" x="${shape.x1()}" y="${shape.y1()}" width="${shape.x2() - shape.x1()}" height="${shape.y2() - shape.y1()}"><title>${shape.text()}</title></rect>
                @elseif(shape.kind() == Chart.Kind.LINE)
                    <line class="${shape.style()}" x1="${shape.x1()}" y1="${shape.y1()}" x2="${shape.x2()}" y2="${shape.y2()}"></line>
                @else
                    <text x="${shape.x1()}" y="${shape.y1()}" text-anchor="${shape.style()}">${shape.text()}</text>
                @endif
            @endfor
        </svg>
    </div>
    <details open="${address.parameters().keySet().stream().anyMatch(key -> key.startsWith(chart.data().id + "-"))}">
        <summary>Figures</summary>
        @template.table(chart.data(), address)
    </details>
</section>
