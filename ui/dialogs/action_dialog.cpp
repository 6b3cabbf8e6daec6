#include "ui/dialogs/dialogs.h"
#include "ui/dialogs/form_dialog.h"
#include "ui/dialogs/settings_form.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

void askForArguments(Lab& lab, QWidget* parent, NodeId node, const Action& action) {
  auto* dialog = new FormDialog(parent, toQt(action.title), toQt(action.help), "Do it");
  auto* form = new SettingsForm(action.arguments, lab.run.plan(), {}, SettingsForm::Layout::Described);
  dialog->addWide(form);
  dialog->ask([&lab, form, node, &action] {
    return form->read().transform([&](const Settings& arguments) {
      lab.editor.intervene({node, &action, arguments, {.first = lab.selection.subscriber()}});
    });
  });
}

}  // namespace pushlab::ui
