@param String next
@param String problem
@template.document(title = "Log in", body = @`
    <main class="notice">
        <h1>Novate</h1>
        <form action="/login" method="post" class="login">
            <input type="hidden" name="next" value="${next}">
            @if(!problem.isEmpty())
                <p class="alarm" role="alert">${problem}</p>
            @endif
            <label>User <input name="user" autocomplete="username" required autofocus></label>
            <label>Secret <input name="secret" type="password" autocomplete="current-password" required></label>
            <button class="primary">Log in</button>
            <label>Or take both from your credential file <input id="credential" type="file" accept=".key"></label>
        </form>
    </main>
`)
