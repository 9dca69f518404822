@import io.novate.console.view.*
@param Frame frame
<a class="skip" href="#main">Skip to the figures</a>
<header>
    <a class="brand" href="/">Novate</a>
    @if(!frame.user().isEmpty())
        <nav aria-label="Sections">
            @for(Page.Link section : frame.sections())
                <a href="${section.address().toString()}" aria-current="${section.current() ? "page" : null}">${section.text()}</a>
            @endfor
        </nav>
        <form action="${frame.address().path()}" class="day">
            @template.kept(frame.undated())
            <input type="date" name="day" value="${frame.address().get(Address.DAY)}" aria-label="A closed business day" required>
            <button>Show day</button>
            @if(!frame.address().get(Address.DAY).isEmpty())
                <a href="${frame.undated().toString()}">Back to now</a>
            @endif
        </form>
        <form action="/logout" method="post">
            <span class="user">${frame.user()}</span>
            <button>Log out</button>
        </form>
    @endif
</header>
