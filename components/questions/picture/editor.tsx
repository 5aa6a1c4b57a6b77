import { useState, type MouseEvent } from "react";
import { useTranslations } from "#translations";
import { ImageDialog } from "@/components/studio/editor/fields/image-dialog";
import { ListField, NumberField, Switch, TextArea } from "@/components/studio/editor/fields/inputs";
import { FieldRow, Note } from "@/components/studio/editor/fields/labelled";
import { RowList } from "@/components/studio/editor/fields/row-list";
import { Button } from "@/components/ui/button";
import { IMAGE } from "@/lib/catalog/questions/picture/places";
import type { PropsOf } from "../editor-props";
import { AllOrNothing } from "../shared/all-or-nothing";
import { Distractors } from "../shared/distractors";
import { Markers } from "./markers";

type Place = PropsOf<"picture">["value"]["places"][number];

const MIDDLE = 50;

export function PictureForm(props: PropsOf<"picture">) {
  const t = useTranslations("editor");
  const { value, set, path } = props;
  const { image, places } = value;
  const [isChoosingImage, setChoosingImage] = useState(false);
  const [startsLabelled, setStartsLabelled] = useState(true);
  const isLabelling = places.length > 0 ? places.some(({ label }) => label !== undefined) : startsLabelled;
  const [, description, address] = IMAGE.exec(image) ?? [];
  const placeAt = (x: number, y: number): Place => ({ x, y, label: isLabelling ? "" : undefined });

  function addPlace({ clientX, clientY, currentTarget }: MouseEvent) {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    set({
      places: [
        ...places,
        placeAt(Math.round((100 * (clientX - left)) / width), Math.round((100 * (clientY - top)) / height)),
      ],
    });
  }
  function setLabelling(isOn: boolean) {
    setStartsLabelled(isOn);
    set({
      places: places.map((place) => ({ ...place, label: isOn ? "" : undefined, right: undefined })),
      distractors: undefined,
    });
  }

  return (
    <>
      <div className="space-y-2">
        {address && (
          <div className="relative w-fit max-w-full">
            {/* eslint-disable-next-line @next/next/no-img-element -- its size is the author's, and unknown */}
            <img
              src={address}
              alt={description}
              onClick={addPlace}
              className="block max-w-full cursor-crosshair bg-white"
            />
            <Markers areas={places} />
          </div>
        )}
        <Button variant="secondary" size="small" onClick={() => setChoosingImage(true)}>
          {t(address ? "picture.change" : "picture.choose")}
        </Button>
        <Note path={`${path}.image`} subject={t("picture.subject")} />
        {isChoosingImage && (
          <ImageDialog
            onClose={() => setChoosingImage(false)}
            onInsert={(markdown) => {
              setChoosingImage(false);
              set({ image: markdown });
            }}
          />
        )}
      </div>
      <ListField
        label={t("picture.task")}
        value={isLabelling ? "label" : "pick"}
        onChange={(task) => setLabelling(task === "label")}
      >
        <option value="label">{t("picture.labelling")}</option>
        <option value="pick">{t("picture.picking")}</option>
      </ListField>
      <RowList<Place>
        title={t("picture.places")}
        noun={t("picture.place")}
        hint={t("picture.places_hint")}
        path={`${path}.places`}
        rows={places}
        make={() => placeAt(MIDDLE, MIDDLE)}
        onChange={(rows) => set({ places: rows })}
      >
        {(place, change, { label, path: own }) => (
          <fieldset aria-label={label} className="min-w-0 space-y-2 rounded-xl border border-line p-3">
            {isLabelling ? (
              <TextArea
                label={t("picture.label", { row: label })}
                path={`${own}.label`}
                value={place.label}
                onChange={(text) => change({ ...place, label: text })}
              />
            ) : (
              <Switch
                label={t("form.is_right", { row: label })}
                value={place.right}
                onChange={(right) => change({ ...place, right })}
              />
            )}
            <FieldRow>
              <NumberField
                label={t("picture.x")}
                path={`${own}.x`}
                value={place.x}
                onChange={(x) => change({ ...place, x: x ?? 0 })}
              />
              <NumberField
                label={t("picture.y")}
                path={`${own}.y`}
                value={place.y}
                onChange={(y) => change({ ...place, y: y ?? 0 })}
              />
            </FieldRow>
            <TextArea
              label={t("picture.description")}
              path={`${own}.description`}
              value={place.description}
              onChange={(text) => change({ ...place, description: text || undefined })}
            />
          </fieldset>
        )}
      </RowList>
      {isLabelling && <Distractors {...props} />}
      <AllOrNothing {...props} />
    </>
  );
}
