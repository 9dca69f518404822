@import io.novate.console.view.*
@param PageHeader header
<a class="skip" href="#main">Skip to the figures</a>
<header>
    <a class="brand" href="/">Novate</a>
    @if(!header.user().isEmpty())
        <nav aria-label="Sections">
            @for(Page.Link section : header.sections())
                <a href="${section.address().toString()}" aria-current="${section.current() ? "page" : null}">${section.text()}</a>
            @endfor
        </nav>
        <form action="${header.address().path()}" class="day">
            @template.hiddenFields(header.undated())
            <input type="date" name="day" value="${header.address().get(PageUrl.DAY)}" aria-label="A closed business day" required>
            <button>Show day</button>
            @if(!header.address().get(PageUrl.DAY).isEmpty())
                <a href="${header.undated().toString()}">Back to now</a>
            @endif
        </form>
        <form action="/logout" method="post">
            <span class="user">${header.user()}</span>
            <button>Log out</button>
        </form>
    @endif
</header>
