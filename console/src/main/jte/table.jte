@import io.novate.console.view.*
@param Table table
@param Address address
!{Table.Sheet sheet = table.sheet(address);}
<div class="bar">
    <h2>${table.title}</h2>
    @if(sheet.needsSearch())
        <form action="${address.path()}" role="search">
            @template.kept(address.with(table.searchKey(), "").with(table.pageKey(), ""))
            <input type="search" name="${table.searchKey()}" value="${sheet.search()}" placeholder="Search" aria-label="Search ${table.title}">
        </form>
    @endif
    <a href="${address.with(Address.DOWNLOAD, table.id).toString()}" aria-label="Download ${table.title} as CSV">CSV</a>
</div>
<div id="${table.id}-rows" data-part="yes">
    @if(sheet.rows().isEmpty())
        <p class="empty">${sheet.previous() != null ? "There are no more rows." : sheet.search().isEmpty() ? table.whenEmpty : "No row has “" + sheet.search() + "”."}</p>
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
                @for(var row : sheet.rows())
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
    @if(sheet.previous() != null || sheet.next() != null)
        <nav class="pager" aria-label="Pages of ${table.title}">
            @if(!sheet.rows().isEmpty())
                <span>Rows ${Digits.grouped(sheet.first())} to ${Digits.grouped(sheet.first() + sheet.rows().size() - 1)}</span>
            @endif
            @if(sheet.previous() != null)<a rel="prev" href="${sheet.previous().toString()}#${table.id}">Previous</a>@endif
            @if(sheet.next() != null)<a rel="next" href="${sheet.next().toString()}#${table.id}">Next</a>@endif
        </nav>
    @endif
</div>
