@import io.novate.console.view.*
@param Panel.Form form
<section>
    <div class="bar"><h2>${form.title()}</h2><span class="key">${form.help()}</span></div>
    <form action="${form.action().path()}" class="question">
        @template.hiddenFields(form.action())
        @for(Panel.Input input : form.inputs())
            <label>${input.label()}
                @if(input.choices().isEmpty())
                    <input name="${input.name()}" value="${input.value()}" placeholder="${input.example()}" required>
                @else
                    <select name="${input.name()}">
                        @for(String choice : input.choices())
                            <option selected="${choice.equals(input.value())}">${choice}</option>
                        @endfor
                    </select>
                @endif
            </label>
        @endfor
        <button class="primary">${form.button()}</button>
        @if(!form.problem().isEmpty())
            <p class="alarm" role="alert">${form.problem()}</p>
        @endif
    </form>
</section>
