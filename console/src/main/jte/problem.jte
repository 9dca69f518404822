@param io.novate.console.view.PageHeader header
@param String title
@param String detail
@template.document(title = title, body = @`
    @template.header(header)
    <main id="main" class="notice">
        <h1>${title}</h1>
        <p>${detail}</p>
        <p><a href="/">Go to the overview</a></p>
    </main>
`)
