@import io.novate.console.view.*
@param Table table
@param PageUrl address
!{Table.RowPage rowPage = table.rowPage(address);}
<div class="bar">
    <h2>${table.title}</h2>
    @if(rowPage.needsSearch())
        <form action="${address.path()}" role="search">
            @template.hiddenFields(address.with(table.searchKey(), "").with(table.pageKey(), ""))
            <input type="search" name="${table.searchKey()}" value="${rowPage.search()}" placeholder="Search" aria-label="Search ${table.title}">
        </form>
    @endif
    <a href="${address.with(PageUrl.DOWNLOAD, table.id).toString()}" aria-label="Download ${table.title} as CSV">CSV</a>
</div>
<div id="${table.id}-rows" data-part="yes">
    @if(rowPage.rows().isEmpty())
        <p class="empty">${rowPage.previous() != null ? "There are no more rows." : rowPage.search().isEmpty() ? table.whenEmpty : "No row has “" + rowPage.search() + "”."}</p>
    @else
        <div class="scroll">
            <table>
                <thead>
                <tr>
                    @for(var column : table.shownColumns())
                        <th scope="col" class="${column.numeric() ? "number" : null}">${column.name().replace('_', ' ')}</th>
                    @endfor
                </tr>
                </thead>
                <tbody>
                @for(var row : rowPage.rows())
                    <tr>
                        @for(Cell cell : row)
                            <td class="${cell.style()}">
                                @if(cell.gauge() >= 0)
                                    <svg class="gauge" aria-hidden="true"><rect width="${cell.gauge()}%" height="100%"></rect></svg>
                                @endif
                                @if(cell.link().isEmpty())${cell.text()}@else<a href="${cell.link()}">${cell.text()}</a>@endif
                            </td>
                        @endfor
                    </tr>
                @endfor
                </tbody>
            </table>
        </div>
    @endif
    @if(rowPage.previous() != null || rowPage.next() != null)
        <nav class="pager" aria-label="Pages of ${table.title}">
            @if(!rowPage.rows().isEmpty())
                <span>Rows ${NumberText.grouped(rowPage.first())} to ${NumberText.grouped(rowPage.first() + rowPage.rows().size() - 1)}</span>
            @endif
            @if(rowPage.previous() != null)<a rel="prev" href="${rowPage.previous().toString()}#${table.id}">Previous</a>@endif
            @if(rowPage.next() != null)<a rel="next" href="${rowPage.next().toString()}#${table.id}">Next</a>@endif
        </nav>
    @endif
</div>
